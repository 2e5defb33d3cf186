<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.jointnet</groupId>
    <artifactId>jointnet-parent</artifactId>
    <version>${revision}</version>
  </parent>
  <artifactId>jointnet-api</artifactId>
  <description>The SPIs, the data and result types, and plugin discovery.</description>

  <properties>
    <javadoc.skip>false</javadoc.skip>
  </properties>
</project>
