<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.bff</groupId>
    <artifactId>bff-parent</artifactId>
    <version>0.3.0</version>
  </parent>

  <artifactId>bff-service</artifactId>
  <description>Each command, as a function from a request to a report</description>

  <dependencies>
    <dependency>
      <groupId>dev.bff</groupId>
      <artifactId>bff-report</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.bff</groupId>
      <artifactId>bff-priors</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>dev.bff</groupId>
      <artifactId>bff-tests-stats</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
      <version>${jackson.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
