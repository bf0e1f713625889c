<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.tertium</groupId>
    <artifactId>tertium</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>coursework</artifactId>
  <description>Assignments, submissions, marks and hints.</description>

  <properties>
    <!-- Its interface is the command line and the formats of its files. -->
    <tertium.application>true</tertium.application>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.tertium</groupId>
      <artifactId>query-equivalence</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.jsoup</groupId>
      <artifactId>jsoup</artifactId>
      <version>1.21.2</version>
    </dependency>
  </dependencies>
</project>
