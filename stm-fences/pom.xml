<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.opaline</groupId>
    <artifactId>opaline-parent</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>stm-fences</artifactId>
  <name>Opaline Fences</name>
  <description>Grace periods for Opaline's engines: wait for every transaction that was active at one moment.</description>
</project>
