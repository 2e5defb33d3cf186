<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.jointnet</groupId>
    <artifactId>jointnet-parent</artifactId>
    <version>${revision}</version>
  </parent>
  <artifactId>jointnet-solver-ejml</artifactId>
  <description>The Solver on EJML.</description>

  <dependencies>
    <dependency>
      <groupId>org.jointnet</groupId>
      <artifactId>jointnet-api</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.ejml</groupId>
      <artifactId>ejml-ddense</artifactId>
    </dependency>
  </dependencies>
</project>
