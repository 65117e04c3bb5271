<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.opaline</groupId>
    <artifactId>opaline-parent</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>stm-sva</artifactId>
  <name>Opaline SVA</name>
  <description>Opaline's pessimistic engine, the Supremum Versioning Algorithm: version tickets and early release.</description>

  <dependencies>
    <dependency>
      <groupId>dev.opaline</groupId>
      <artifactId>stm-core</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.opaline</groupId>
      <artifactId>stm-fences</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
