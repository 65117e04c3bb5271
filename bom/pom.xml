<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.opaline</groupId>
    <artifactId>opaline-parent</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>bom</artifactId>
  <packaging>pom</packaging>
  <name>Opaline BOM</name>
  <description>One version for all of Opaline's libraries.</description>

  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>dev.opaline</groupId>
        <artifactId>checker</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.opaline</groupId>
        <artifactId>junit</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.opaline</groupId>
        <artifactId>lint</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.opaline</groupId>
        <artifactId>recorder</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.opaline</groupId>
        <artifactId>stm-adaptive</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.opaline</groupId>
        <artifactId>stm-collections</artifactId>
        <version>${project.version}</version>
      </dependency>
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
      <dependency>
        <groupId>dev.opaline</groupId>
        <artifactId>stm-sva</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.opaline</groupId>
        <artifactId>stm-tl2</artifactId>
        <version>${project.version}</version>
      </dependency>
    </dependencies>
  </dependencyManagement>

  <build>
    <plugins>
      <!-- Cuts the parent off, or an import would also choose the user's version of JUnit. -->
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>flatten-maven-plugin</artifactId>
        <version>1.7.3</version>
        <configuration>
          <flattenMode>bom</flattenMode>
          <outputDirectory>${project.build.directory}</outputDirectory>
          <pomElements>
            <dependencies>remove</dependencies>
            <properties>remove</properties>
          </pomElements>
        </configuration>
        <executions>
          <execution>
            <phase>process-resources</phase>
            <goals>
              <goal>flatten</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
