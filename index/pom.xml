<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.faxgrep</groupId>
    <artifactId>faxgrep-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>faxgrep-index</artifactId>
  <description>The catalogue: its format, writing, reading and checking</description>

  <properties>
    <module.name>dev.faxgrep.index</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.faxgrep</groupId>
      <artifactId>faxgrep-ingest</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.lucene</groupId>
      <artifactId>lucene-core</artifactId>
      <version>9.12.3</version>
    </dependency>
    <dependency>
      <groupId>org.apache.lucene</groupId>
      <artifactId>lucene-analysis-common</artifactId>
      <version>9.12.3</version>
    </dependency>
    <dependency>
      <groupId>com.code-intelligence</groupId>
      <artifactId>jazzer-junit</artifactId>
    </dependency>
  </dependencies>
</project>
