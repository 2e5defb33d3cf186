<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>org.example</groupId>
  <artifactId>shared-edges</artifactId>
  <version>1.0</version>

  <properties>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <maven.compiler.release>17</maven.compiler.release>
  </properties>

  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>org.jointnet</groupId>
        <artifactId>jointnet-bom</artifactId>
        <version>0.2.0</version>
        <type>pom</type>
        <scope>import</scope>
      </dependency>
    </dependencies>
  </dependencyManagement>

  <dependencies>
    <dependency>
      <groupId>org.jointnet</groupId>
      <artifactId>jointnet-core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.jointnet</groupId>
      <artifactId>jointnet-io</artifactId>
    </dependency>
    <dependency>
      <groupId>org.jointnet</groupId>
      <artifactId>jointnet-inference</artifactId>
      <scope>runtime</scope>
    </dependency>
    <!-- At least one method and one solver. -->
    <dependency>
      <groupId>org.jointnet</groupId>
      <artifactId>jointnet-plugin-hierarchical</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.jointnet</groupId>
      <artifactId>jointnet-solver-ejml</artifactId>
      <scope>runtime</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <version>3.14.1</version>
      </plugin>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <version>3.8.1</version>
        <executions>
          <execution>
            <phase>package</phase>
            <goals>
              <goal>copy-dependencies</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
