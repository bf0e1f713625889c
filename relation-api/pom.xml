<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.tertium</groupId>
    <artifactId>tertium</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>relation-api</artifactId>
  <description>The K-relation ADT, the semirings, and their laws as a jqwik kit.</description>

  <properties>
    <pit.classes>dev.tertium.relation.*</pit.classes>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.vavr</groupId>
      <artifactId>vavr</artifactId>
    </dependency>
    <dependency>
      <groupId>net.jqwik</groupId>
      <artifactId>jqwik-api</artifactId>
      <optional>true</optional>
    </dependency>
    <dependency>
      <groupId>org.junit.platform</groupId>
      <artifactId>junit-platform-launcher</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
