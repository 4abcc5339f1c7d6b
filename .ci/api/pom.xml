<?xml version="1.0" encoding="UTF-8"?>
<!-- Compares old.jar with new.jar in the folder that the property "jars" names. .ci/released runs it. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>dev.bff</groupId>
  <artifactId>api-check</artifactId>
  <version>1</version>
  <packaging>pom</packaging>
  <build>
    <directory>${jars}/report</directory>
    <plugins>
      <plugin>
        <groupId>com.github.siom79.japicmp</groupId>
        <artifactId>japicmp-maven-plugin</artifactId>
        <version>0.27.0</version>
        <configuration>
          <oldVersion><file><path>${jars}/old.jar</path></file></oldVersion>
          <newVersion><file><path>${jars}/new.jar</path></file></newVersion>
          <parameter>
            <skipPomModules>false</skipPomModules>
            <breakBuildOnBinaryIncompatibleModifications>true</breakBuildOnBinaryIncompatibleModifications>
            <breakBuildOnSourceIncompatibleModifications>true</breakBuildOnSourceIncompatibleModifications>
            <ignoreMissingClassesByRegularExpressions>
              <ignoreMissingClassesByRegularExpression>(com|org|ch|de)\..*</ignoreMissingClassesByRegularExpression>
              <!-- The excluded packages are not loaded, and a private class may implement an interface of theirs. -->
              <ignoreMissingClassesByRegularExpression>dev\.bff\.\w+\.internal\..*</ignoreMissingClassesByRegularExpression>
            </ignoreMissingClassesByRegularExpressions>
            <excludes>
              <exclude>dev.bff.cli</exclude>
              <exclude>dev.bff.*.internal</exclude>
              <!-- Members of a package-private interface, which are public only in name. -->
              <exclude>dev.bff.core.Evaluator$Demand</exclude>
              <exclude>dev.bff.core.Evaluator$Terrain</exclude>
            </excludes>
          </parameter>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
