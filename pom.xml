<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <groupId>dev.opaline</groupId>
  <artifactId>opaline-parent</artifactId>
  <version>0.2.0</version>
  <packaging>pom</packaging>

  <name>Opaline</name>
  <description>Software transactional memory for Java that can check its own runs.</description>

  <!-- The libraries. All else is in the profile "everything". -->
  <modules>
    <module>bom</module>
    <module>checker</module>
    <module>explorer</module>
    <module>junit</module>
    <module>lint</module>
    <module>recorder</module>
    <module>stm-adaptive</module>
    <module>stm-collections</module>
    <module>stm-core</module>
    <module>stm-fences</module>
    <module>stm-kotlin</module>
    <module>stm-sva</module>
    <module>stm-tl2</module>
  </modules>

  <properties>
    <maven.compiler.release>17</maven.compiler.release>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <!-- The time of every entry in every jar, so that the same source gives the same bytes. -->
    <project.build.outputTimestamp>2026-01-01T00:00:00Z</project.build.outputTimestamp>
    <errorprone.version>2.42.0</errorprone.version>
    <errorprone.excludedPaths>.*/generated-sources/.*</errorprone.excludedPaths>
    <nullaway.jspecifyMode>false</nullaway.jspecifyMode>
    <!-- Set it to false to see all the warnings at once, where javac would stop at the first. -->
    <opaline.strict>true</opaline.strict>

    <!-- A module is a library unless it sets this. Applications, their parts and tests do. -->
    <opaline.unpublished>false</opaline.unpublished>
    <maven.deploy.skip>${opaline.unpublished}</maven.deploy.skip>
    <maven.install.skip>${opaline.unpublished}</maven.install.skip>
    <maven.javadoc.skip>${opaline.unpublished}</maven.javadoc.skip>
    <maven.source.skip>${opaline.unpublished}</maven.source.skip>
  </properties>

  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>org.junit</groupId>
        <artifactId>junit-bom</artifactId>
        <version>6.1.3</version>
        <type>pom</type>
        <scope>import</scope>
      </dependency>
    </dependencies>
  </dependencyManagement>

  <dependencies>
    <dependency>
      <groupId>org.jspecify</groupId>
      <artifactId>jspecify</artifactId>
      <version>1.0.1</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.assertj</groupId>
      <artifactId>assertj-core</artifactId>
      <version>3.27.7</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <pluginManagement>
      <plugins>
        <plugin>
          <artifactId>maven-clean-plugin</artifactId>
          <version>3.5.0</version>
        </plugin>
        <plugin>
          <artifactId>maven-resources-plugin</artifactId>
          <version>3.5.0</version>
        </plugin>
        <plugin>
          <artifactId>maven-jar-plugin</artifactId>
          <version>3.5.1</version>
        </plugin>
        <plugin>
          <artifactId>maven-install-plugin</artifactId>
          <version>3.2.0</version>
        </plugin>
        <plugin>
          <artifactId>maven-deploy-plugin</artifactId>
          <version>3.1.4</version>
        </plugin>
        <plugin>
          <artifactId>maven-shade-plugin</artifactId>
          <version>3.6.2</version>
        </plugin>
      </plugins>
    </pluginManagement>

    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <version>3.16.0</version>
        <executions>
          <execution>
            <id>default-compile</id>
            <configuration>
              <failOnWarning>${opaline.strict}</failOnWarning>
              <compilerArgs>
                <!-- "exports" would ask for JSpecify at run time, where nothing needs it. -->
                <arg>-Xlint:all,-processing,-exports</arg>
                <arg>-XDcompilePolicy=simple</arg>
                <arg>--should-stop=ifError=FLOW</arg>
                <arg>-Xplugin:ErrorProne -XepExcludedPaths:${errorprone.excludedPaths} -Xep:NullAway:ERROR -XepOpt:NullAway:AnnotatedPackages=dev.opaline -XepOpt:NullAway:JSpecifyMode=${nullaway.jspecifyMode}</arg>
              </compilerArgs>
              <annotationProcessorPaths>
                <path>
                  <groupId>com.google.errorprone</groupId>
                  <artifactId>error_prone_core</artifactId>
                  <version>${errorprone.version}</version>
                </path>
                <path>
                  <groupId>com.uber.nullaway</groupId>
                  <artifactId>nullaway</artifactId>
                  <version>0.14.4</version>
                </path>
              </annotationProcessorPaths>
            </configuration>
          </execution>
          <execution>
            <id>default-testCompile</id>
            <configuration>
              <useModulePath>false</useModulePath>
            </configuration>
          </execution>
        </executions>
      </plugin>

      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <version>3.6.1</version>
        <configuration>
          <useModulePath>false</useModulePath>
          <systemPropertyVariables>
            <!-- Public test data. Tests that read it are skipped when the folder is absent. -->
            <opaline.shared>${maven.multiModuleProjectDirectory}/../shared</opaline.shared>
          </systemPropertyVariables>
          <properties>
            <configurationParameters>
              junit.jupiter.execution.timeout.default = 120s
              junit.jupiter.execution.timeout.thread.mode.default = separate_thread
            </configurationParameters>
          </properties>
        </configuration>
      </plugin>

      <!-- These two jars wait for the verify phase, so that the launchers do not pay for them. -->
      <plugin>
        <artifactId>maven-source-plugin</artifactId>
        <version>3.3.1</version>
        <executions>
          <execution>
            <phase>verify</phase>
            <goals>
              <goal>jar-no-fork</goal>
            </goals>
          </execution>
        </executions>
      </plugin>

      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>build-helper-maven-plugin</artifactId>
        <version>3.6.1</version>
        <executions>
          <execution>
            <!-- For javadoc: stm-tl2 is dev.opaline.tl2, and stm-core is dev.opaline. -->
            <id>module-name</id>
            <phase>verify</phase>
            <goals>
              <goal>regex-property</goal>
            </goals>
            <configuration>
              <name>opaline.module</name>
              <value>dev.opaline.${project.artifactId}</value>
              <regex>\.stm-core$|stm-</regex>
              <failIfNoMatch>false</failIfNoMatch>
            </configuration>
          </execution>
        </executions>
      </plugin>

      <plugin>
        <artifactId>maven-clean-plugin</artifactId>
        <executions>
          <execution>
            <!-- The Javadoc plugin watches only the descriptor, and would keep outdated pages. -->
            <id>old-javadoc</id>
            <phase>post-integration-test</phase>
            <goals>
              <goal>clean</goal>
            </goals>
            <configuration>
              <excludeDefaultDirectories>true</excludeDefaultDirectories>
              <filesets>
                <fileset>
                  <directory>${project.build.directory}</directory>
                  <includes>
                    <include>maven-javadoc-plugin-stale-data.txt</include>
                    <include>reports/apidocs/**</include>
                  </includes>
                </fileset>
              </filesets>
            </configuration>
          </execution>
        </executions>
      </plugin>

      <plugin>
        <artifactId>maven-javadoc-plugin</artifactId>
        <version>3.12.0</version>
        <configuration>
          <!-- Given a module and no classes, javadoc documents just the exported packages. -->
          <additionalOptions>--module ${opaline.module}</additionalOptions>
          <sourceFileIncludes>
            <include>module-info.java</include>
          </sourceFileIncludes>
          <doclint>all,-missing</doclint>
          <detectOfflineLinks>false</detectOfflineLinks>
          <nohelp>true</nohelp>
          <bottom>Opaline ${project.version}</bottom>
          <quiet>true</quiet>
          <additionalJOptions>
            <option>-J-XX:TieredStopAtLevel=1</option>
            <option>-J-XX:+UseSerialGC</option>
          </additionalJOptions>
        </configuration>
        <executions>
          <execution>
            <phase>verify</phase>
            <goals>
              <goal>jar</goal>
            </goals>
          </execution>
        </executions>
      </plugin>

      <plugin>
        <groupId>com.diffplug.spotless</groupId>
        <artifactId>spotless-maven-plugin</artifactId>
        <version>3.11.0</version>
        <configuration>
          <java>
            <!-- Google's style, from the one formatter whose versions each run on JDK 17 and 25. -->
            <palantirJavaFormat>
              <version>2.103.0</version>
              <style>GOOGLE</style>
              <formatJavadoc>true</formatJavadoc>
            </palantirJavaFormat>
          </java>
        </configuration>
        <executions>
          <execution>
            <goals>
              <goal>check</goal>
            </goals>
          </execution>
        </executions>
      </plugin>

      <plugin>
        <artifactId>maven-checkstyle-plugin</artifactId>
        <version>3.6.0</version>
        <configuration>
          <configLocation>${maven.multiModuleProjectDirectory}/config/checkstyle.xml</configLocation>
          <sourceDirectories>
            <directory>src/main/java</directory>
            <directory>src/test/java</directory>
          </sourceDirectories>
        </configuration>
        <dependencies>
          <dependency>
            <groupId>com.puppycrawl.tools</groupId>
            <artifactId>checkstyle</artifactId>
            <version>12.3.1</version>
          </dependency>
        </dependencies>
        <executions>
          <execution>
            <goals>
              <goal>check</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <id>everything</id>
      <activation>
        <property>
          <name>!libraries</name>
        </property>
      </activation>
      <modules>
        <module>benchmarks</module>
        <module>cli</module>
        <module>consumer-tests</module>
        <module>contract-tests</module>
        <module>examples</module>
        <module>litmus</module>
        <module>release-tests</module>
        <module>stress-tests</module>
        <module>workloads</module>
      </modules>
    </profile>

    <profile>
      <!-- "mvn install -Dlibraries": their jars and sources, with no tests and no checks. -->
      <id>libraries</id>
      <activation>
        <property>
          <name>libraries</name>
        </property>
      </activation>
      <properties>
        <checkstyle.skip>true</checkstyle.skip>
        <errorprone.excludedPaths>.*</errorprone.excludedPaths>
        <maven.javadoc.skip>true</maven.javadoc.skip>
        <maven.test.skip>true</maven.test.skip>
        <spotless.check.skip>true</spotless.check.skip>
      </properties>
      <build>
        <!-- Apart, or a later "mvn verify" would take these classes as checked. -->
        <directory>${project.basedir}/target/libraries</directory>
      </build>
    </profile>

    <profile>
      <!-- "mvn deploy -Prelease" lays the libraries out as a Maven repository, in a folder. -->
      <id>release</id>
      <properties>
        <altDeploymentRepository>staging::file:${maven.multiModuleProjectDirectory}/target/staging</altDeploymentRepository>
        <deployAtEnd>true</deployAtEnd>
        <maven.install.skip>true</maven.install.skip>
        <maven.javadoc.skip>${opaline.unpublished}</maven.javadoc.skip>
      </properties>
    </profile>

    <profile>
      <!-- From here on javac shows NullAway enough to check generics and array elements too. -->
      <id>full-nullness</id>
      <activation>
        <jdk>[22,)</jdk>
      </activation>
      <properties>
        <nullaway.jspecifyMode>true</nullaway.jspecifyMode>
      </properties>
    </profile>
  </profiles>
</project>
