<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.opaline</groupId>
    <artifactId>opaline-parent</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>litmus</artifactId>
  <description>Small programs, run on the real engines under every schedule.</description>

  <properties>
    <opaline.unpublished>true</opaline.unpublished>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.opaline</groupId>
      <artifactId>stm-adaptive</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.opaline</groupId>
      <artifactId>stm-core</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.opaline</groupId>
      <artifactId>stm-tl2</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.opaline</groupId>
      <artifactId>stm-sva</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.opaline</groupId>
      <artifactId>checker</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.ow2.asm</groupId>
      <artifactId>asm-tree</artifactId>
      <version>9.11.1</version>
    </dependency>
    <dependency>
      <groupId>dev.opaline</groupId>
      <artifactId>stm-collections</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
