"""same-hits.py ONE_ROOT ONE.json CLUSTER_ROOT CLUSTER.json...: exits 1 unless both have the same hits.

A file's name is compared from its root folder on, since the two lie on different file systems.
"""
import json
import os
import sys


def hits(root, files):
    lines = (json.loads(line) for file in files for line in open(file, encoding='utf-8'))
    return sorted((os.path.basename(h['query']), h['file'].removeprefix(root), h['page'], h['x'], h['y'], h['distance'])
                  for h in lines if 'file' in h)


one, cluster = hits(sys.argv[1], sys.argv[2:3]), hits(sys.argv[3], sys.argv[4:])
print(f'{len(cluster)} hits on the cluster, {len(one)} in one catalogue')
sys.exit(not one or one != cluster)
