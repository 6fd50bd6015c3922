<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
  xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.tosval</groupId>
    <artifactId>replay-tool</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>ledger</artifactId>
  <description>A node's database or JSON-RPC as a source of blocks and of expected state.</description>

  <properties>
    <rocksdb.classifier />
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.tosval</groupId>
      <artifactId>history</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.rocksdb</groupId>
      <artifactId>rocksdbjni</artifactId>
      <version>11.8.1</version>
      <classifier>${rocksdb.classifier}</classifier>
    </dependency>
  </dependencies>

  <profiles>
    <!-- The jar for every system is 92 MB. This one, for the 64-bit processors that Linux with glibc runs on, is a third. -->
    <profile>
      <id>linux</id>
      <activation>
        <os>
          <name>linux</name>
        </os>
        <file>
          <missing>/etc/alpine-release</missing>
        </file>
      </activation>
      <properties>
        <rocksdb.classifier>linux64</rocksdb.classifier>
      </properties>
    </profile>
  </profiles>
</project>
