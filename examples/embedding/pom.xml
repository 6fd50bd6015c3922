<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
  xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <groupId>example</groupId>
  <artifactId>tosval-embedding</artifactId>
  <version>1</version>
  <description>tosval as the validation stage of a host's node.</description>

  <properties>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <maven.compiler.release>25</maven.compiler.release>
    <tosval.version>0.1.0</tosval.version>
    <!-- What exec:exec runs: a class and its arguments. -->
    <run>example.Tour</run>
    <!-- Without a toolchain, exec:exec would take the java on the PATH, even with Maven itself on JDK 25. -->
    <use.mavens.jdk>Never</use.mavens.jdk>
    <!-- The first two are for the vector kernel, and all but the first for the Chronicle store. -->
    <argLine>
      --add-modules=jdk.incubator.vector
      --enable-native-access=ALL-UNNAMED
      --add-opens=java.base/java.lang=ALL-UNNAMED
      --add-opens=java.base/java.lang.reflect=ALL-UNNAMED
      --add-exports=java.base/jdk.internal.ref=ALL-UNNAMED
      --add-exports=java.base/sun.nio.ch=ALL-UNNAMED
      --sun-misc-unsafe-memory-access=allow
    </argLine>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.tosval</groupId>
      <artifactId>pipeline</artifactId>
      <version>${tosval.version}</version>
    </dependency>
    <!-- Only for the Chronicle store, which logs through SLF4J. -->
    <dependency>
      <groupId>dev.tosval</groupId>
      <artifactId>offheap-state</artifactId>
      <version>${tosval.version}</version>
    </dependency>
    <!-- Only for state files, block files and checkpoints. It brings the two above with it. -->
    <dependency>
      <groupId>dev.tosval</groupId>
      <artifactId>history</artifactId>
      <version>${tosval.version}</version>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-nop</artifactId>
      <version>2.0.20</version>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter</artifactId>
      <version>6.1.3</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <!-- Finds JDK 25 when Maven itself runs on an older one. -->
      <plugin>
        <artifactId>maven-toolchains-plugin</artifactId>
        <version>3.3.0</version>
        <executions>
          <execution>
            <goals>
              <goal>select-jdk-toolchain</goal>
            </goals>
            <configuration>
              <version>[25,)</version>
              <useJdk>${use.mavens.jdk}</useJdk>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <version>3.16.0</version>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <version>3.5.6</version>
      </plugin>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>exec-maven-plugin</artifactId>
        <version>3.6.4</version>
        <configuration>
          <executable>java</executable>
          <commandlineArgs>${argLine} -classpath %classpath ${run}</commandlineArgs>
        </configuration>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <!-- For tosval's own CI. A host needs none of this. -->
    <profile>
      <id>lint</id>
      <properties>
        <use.mavens.jdk>IfMatch</use.mavens.jdk>
      </properties>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-compiler-plugin</artifactId>
            <configuration>
              <compilerArgs>
                <arg>-Werror</arg>
                <arg>-Xlint:all,-processing,-path,-classfile</arg>
                <arg>-XDcompilePolicy=simple</arg>
                <arg>--should-stop=ifError=FLOW</arg>
                <arg>-Xplugin:ErrorProne -Xep:NullAway:ERROR -XepOpt:NullAway:AnnotatedPackages=example</arg>
              </compilerArgs>
              <annotationProcessorPaths>
                <path>
                  <groupId>com.google.errorprone</groupId>
                  <artifactId>error_prone_core</artifactId>
                  <version>2.50.0</version>
                </path>
                <path>
                  <groupId>com.uber.nullaway</groupId>
                  <artifactId>nullaway</artifactId>
                  <version>0.14.4</version>
                </path>
              </annotationProcessorPaths>
            </configuration>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
