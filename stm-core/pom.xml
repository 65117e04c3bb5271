<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.opaline</groupId>
    <artifactId>opaline-parent</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>stm-core</artifactId>
  <name>Opaline Core</name>
  <description>The API of Opaline's software transactional memory, the runtime that its engines share, and the global-lock engine.</description>

  <!-- The package "kotlin" is here only to compile against. Kotlin's own library has the real one. -->
  <build>
    <plugins>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <excludes>kotlin/**</excludes>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-checkstyle-plugin</artifactId>
        <configuration>
          <excludes>kotlin/**</excludes>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
