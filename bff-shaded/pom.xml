<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.bff</groupId>
    <artifactId>bff-parent</artifactId>
    <version>0.3.0</version>
  </parent>

  <artifactId>bff-shaded</artifactId>
  <description>All of bff in one jar, with its libraries relocated, for a host that has other versions of them</description>

  <dependencies>
    <!-- It is inside the jar, so a host must not get it again. -->
    <dependency>
      <groupId>dev.bff</groupId>
      <artifactId>bff-typed</artifactId>
      <optional>true</optional>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-api</artifactId>
      <version>${slf4j.version}</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <!-- Otherwise a second build would shade the shaded jar. -->
          <forceCreation>true</forceCreation>
          <archive>
            <manifestEntries>
              <Automatic-Module-Name>dev.bff.shaded</Automatic-Module-Name>
            </manifestEntries>
          </archive>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-shade-plugin</artifactId>
        <version>3.6.0</version>
        <executions>
          <execution>
            <goals>
              <goal>shade</goal>
            </goals>
            <configuration>
              <createDependencyReducedPom>false</createDependencyReducedPom>
              <artifactSet>
                <excludes>
                  <exclude>org.slf4j:*</exclude>
                </excludes>
              </artifactSet>
              <filters>
                <filter>
                  <artifact>*:*</artifact>
                  <excludes>
                    <exclude>module-info.class</exclude>
                    <exclude>META-INF/versions/**</exclude>
                    <exclude>META-INF/maven/**</exclude>
                    <exclude>META-INF/proguard/**</exclude>
                    <exclude>META-INF/DEPENDENCIES</exclude>
                  </excludes>
                </filter>
              </filters>
              <transformers>
                <transformer implementation="org.apache.maven.plugins.shade.resource.ServicesResourceTransformer"/>
                <transformer implementation="org.apache.maven.plugins.shade.resource.AppendingTransformer">
                  <resource>META-INF/LICENSE</resource>
                </transformer>
                <transformer implementation="org.apache.maven.plugins.shade.resource.AppendingTransformer">
                  <resource>META-INF/LICENSE.txt</resource>
                </transformer>
                <transformer implementation="org.apache.maven.plugins.shade.resource.AppendingTransformer">
                  <resource>META-INF/NOTICE</resource>
                </transformer>
                <transformer implementation="org.apache.maven.plugins.shade.resource.AppendingTransformer">
                  <resource>META-INF/NOTICE.txt</resource>
                </transformer>
              </transformers>
              <relocations>
                <relocation><pattern>com.google.</pattern><shadedPattern>dev.bff.shaded.com.google.</shadedPattern></relocation>
                <relocation><pattern>com.fasterxml.</pattern><shadedPattern>dev.bff.shaded.com.fasterxml.</shadedPattern></relocation>
                <relocation><pattern>com.samskivert.</pattern><shadedPattern>dev.bff.shaded.com.samskivert.</shadedPattern></relocation>
                <relocation><pattern>de.rototor.</pattern><shadedPattern>dev.bff.shaded.de.rototor.</shadedPattern></relocation>
                <relocation><pattern>de.siegmar.</pattern><shadedPattern>dev.bff.shaded.de.siegmar.</shadedPattern></relocation>
                <relocation><pattern>jakarta.inject.</pattern><shadedPattern>dev.bff.shaded.jakarta.inject.</shadedPattern></relocation>
                <relocation><pattern>org.aopalliance.</pattern><shadedPattern>dev.bff.shaded.org.aopalliance.</shadedPattern></relocation>
                <relocation><pattern>org.apache.batik.</pattern><shadedPattern>dev.bff.shaded.org.apache.batik.</shadedPattern></relocation>
                <relocation><pattern>org.apache.commons.</pattern><shadedPattern>dev.bff.shaded.org.apache.commons.</shadedPattern></relocation>
                <relocation><pattern>org.apache.fontbox.</pattern><shadedPattern>dev.bff.shaded.org.apache.fontbox.</shadedPattern></relocation>
                <relocation><pattern>org.apache.pdfbox.</pattern><shadedPattern>dev.bff.shaded.org.apache.pdfbox.</shadedPattern></relocation>
                <relocation><pattern>org.apache.xmlgraphics.</pattern><shadedPattern>dev.bff.shaded.org.apache.xmlgraphics.</shadedPattern></relocation>
                <relocation><pattern>org.apiguardian.</pattern><shadedPattern>dev.bff.shaded.org.apiguardian.</shadedPattern></relocation>
                <relocation><pattern>org.jspecify.</pattern><shadedPattern>dev.bff.shaded.org.jspecify.</shadedPattern></relocation>
                <relocation><pattern>org.knowm.</pattern><shadedPattern>dev.bff.shaded.org.knowm.</shadedPattern></relocation>
              </relocations>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
