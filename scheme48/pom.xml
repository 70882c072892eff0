<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>precert</groupId>
    <artifactId>precert</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>scheme48</artifactId>
  <description>The trusted loader, which gives Scheme 48's dialect its meaning.</description>

  <properties>
    <!-- Mutation testing covers the checker and the format's reader. -->
    <skipPitest>true</skipPitest>
  </properties>
</project>
