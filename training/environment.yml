name: faxgrep-training
channels:
  - conda-forge
  - nodefaults
dependencies:
  - python=3.12
  - pytorch-cpu=2.13
  - numpy
  - pillow
  - mypy=1.20
  - ruff
