<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.jointnet</groupId>
    <artifactId>jointnet-parent</artifactId>
    <version>${revision}</version>
  </parent>
  <artifactId>jointnet-subjects</artifactId>
  <description>Each subject's own network, shrunk towards their group's.</description>

  <dependencies>
    <dependency>
      <groupId>org.jointnet</groupId>
      <artifactId>jointnet-engines</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-numbers-gamma</artifactId>
    </dependency>
  </dependencies>
</project>
