package dev.tosval.tool.launch;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs bin/tosval with a JDK whose {@code java} only tells which character set the real one would choose. */
class LauncherTest {
    @TempDir
    Path jdk;

    @ParameterizedTest
    @ValueSource(
            strings = {"", "LANG=C", "LC_ALL=POSIX", "LANG=xx_YY.UTF-8", "LC_ALL=xx_YY", "LANG=C.UTF-8 LC_TIME=xx_YY"})
    void shouldGiveTheJvmUtf8WhenTheLocaleIsAsciiOrNotInstalled(String variables) throws Exception {
        Files.writeString(jdk.resolve("release"), "JAVA_VERSION=\"25\"\n");
        Path java = Files.createDirectory(jdk.resolve("bin")).resolve("java");
        Path realJava = Path.of(System.getProperty("java.home"), "bin", "java");
        Files.writeString(java, "#!/bin/sh\nexec '" + realJava + "' -XshowSettings:properties -version\n");
        Files.setPosixFilePermissions(java, PosixFilePermissions.fromString("rwx------"));
        Files.createSymbolicLink(jdk.resolve("bin/javac"), java);

        String command = "exec env -i PATH=\"$PATH\" JAVA_HOME=\"$0\" TOSVAL_CACHE=off $1 sh ../src/dist/bin/tosval";
        Process process = new ProcessBuilder("sh", "-c", command, jdk.toString(), variables)
                .redirectErrorStream(true)
                .start();

        assertThat(new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
                .contains("sun.jnu.encoding = UTF-8");
    }
}
