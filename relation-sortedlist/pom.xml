<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.tertium</groupId>
    <artifactId>tertium</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>relation-sortedlist</artifactId>
  <description>A model of K-relations: sorted runs of annotated tuples.</description>

  <properties>
    <pit.classes>dev.tertium.relation.sortedlist.*</pit.classes>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.tertium</groupId>
      <artifactId>relation-api</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.eclipse.collections</groupId>
      <artifactId>eclipse-collections</artifactId>
    </dependency>
  </dependencies>
</project>
