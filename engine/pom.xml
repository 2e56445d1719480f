<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.faxgrep</groupId>
    <artifactId>faxgrep-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>faxgrep-engine</artifactId>
  <description>The run-length image and the algorithms that match it</description>

  <properties>
    <module.name>dev.faxgrep.engine</module.name>
  </properties>
</project>
