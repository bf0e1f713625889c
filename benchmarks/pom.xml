<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.tertium</groupId>
    <artifactId>tertium</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>benchmarks</artifactId>
  <description>Measurements beside peers, and runs over a corpus.</description>

  <dependencies>
    <dependency>
      <groupId>dev.tertium</groupId>
      <artifactId>workbench</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
