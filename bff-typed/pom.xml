<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.bff</groupId>
    <artifactId>bff-parent</artifactId>
    <version>0.3.0</version>
  </parent>

  <artifactId>bff-typed</artifactId>
  <description>The commands, tests, priors and models as Java types, generated from their declarations</description>

  <dependencies>
    <dependency>
      <groupId>dev.bff</groupId>
      <artifactId>bff-service</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.bff</groupId>
      <artifactId>bff-priors</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.bff</groupId>
      <artifactId>bff-tests-stats</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>exec-maven-plugin</artifactId>
        <version>3.6.4</version>
        <executions>
          <execution>
            <phase>generate-sources</phase>
            <goals>
              <goal>exec</goal>
            </goals>
            <configuration>
              <executable>${java.home}/bin/java</executable>
              <classpathScope>compile</classpathScope>
              <sourceRoot>${project.build.directory}/generated-sources/front</sourceRoot>
              <arguments>
                <argument>-XX:TieredStopAtLevel=1</argument>
                <argument>-Dfile.encoding=UTF-8</argument>
                <argument>-Dslf4j.internal.verbosity=ERROR</argument>
                <argument>-classpath</argument>
                <classpath/>
                <argument>${project.basedir}/src/build/java/dev/bff/build/FrontWriter.java</argument>
                <argument>${project.build.directory}/generated-sources/front</argument>
              </arguments>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
