<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.shardhss</groupId>
    <artifactId>shardhss</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>hss-projections</artifactId>
  <description>What follows from the journal: notifications, and unfinished changes.</description>

  <dependencies>
    <dependency>
      <groupId>io.shardhss</groupId>
      <artifactId>hss-cluster</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.pekko</groupId>
      <artifactId>pekko-projection-cassandra_2.13</artifactId>
    </dependency>
    <dependency>
      <groupId>io.micrometer</groupId>
      <artifactId>micrometer-core</artifactId>
    </dependency>
  </dependencies>
</project>
