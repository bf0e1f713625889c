<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.tertium</groupId>
    <artifactId>tertium</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>coq-export</artifactId>
  <description>The semantics in Coq, and claims and proofs written for it.</description>

  <dependencies>
    <dependency>
      <groupId>dev.tertium</groupId>
      <artifactId>rewrite-rules</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
