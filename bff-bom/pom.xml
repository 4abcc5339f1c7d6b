<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <!-- It has no parent, so that importing it brings nothing but these versions. -->
  <groupId>dev.bff</groupId>
  <artifactId>bff-bom</artifactId>
  <version>0.3.0</version>
  <packaging>pom</packaging>
  <description>The versions of bff's own libraries</description>

  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>dev.bff</groupId>
        <artifactId>bff-api</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.bff</groupId>
        <artifactId>bff-priors</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.bff</groupId>
        <artifactId>bff-poolings</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.bff</groupId>
        <artifactId>bff-tests-stats</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.bff</groupId>
        <artifactId>bff-core</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.bff</groupId>
        <artifactId>bff-meta</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.bff</groupId>
        <artifactId>bff-report</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.bff</groupId>
        <artifactId>bff-service</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.bff</groupId>
        <artifactId>bff-typed</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.bff</groupId>
        <artifactId>bff-shaded</artifactId>
        <version>${project.version}</version>
      </dependency>
    </dependencies>
  </dependencyManagement>
</project>
