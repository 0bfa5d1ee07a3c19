<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.shardhss</groupId>
    <artifactId>shardhss</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>hss-server</artifactId>
  <description>A node's configuration and wiring, and the embedded store.</description>

  <dependencies>
    <dependency>
      <groupId>io.shardhss</groupId>
      <artifactId>hss-projections</artifactId>
    </dependency>
    <dependency>
      <groupId>io.shardhss</groupId>
      <artifactId>hss-frontend-diameter</artifactId>
    </dependency>
    <dependency>
      <groupId>io.shardhss</groupId>
      <artifactId>hss-frontend-http</artifactId>
    </dependency>
    <dependency>
      <groupId>ch.qos.logback</groupId>
      <artifactId>logback-classic</artifactId>
    </dependency>
    <dependency>
      <groupId>io.micrometer</groupId>
      <artifactId>micrometer-registry-prometheus</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <archive>
            <manifest>
              <addDefaultImplementationEntries>true</addDefaultImplementationEntries>
            </manifest>
          </archive>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
