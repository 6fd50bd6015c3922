package dev.tosval.tool.shell;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaAccess;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.Location;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class OutputGuardTest {
    private static final String WRITES_A_PATH = String.join(
            "|",
            "java.nio.file.Files.(write|newOutputStream|newBufferedWriter|copy|move).*",
            "java.io.File(OutputStream|Writer).<init>\\(java.(io.File|lang.String)[,)].*",
            "java.nio.channels.FileChannel.open.*",
            ".*\\.(AtomicFile.write|Output.of).*",
            ".*\\.StateDump.write\\(.*Path\\)");

    @Test
    void shouldLeaveACommandNoOtherWayToWriteAFile() {
        JavaClasses commandLine = new ClassFileImporter()
                .withImportOption(OutputGuardTest::isShipped)
                .importPackages("dev.tosval.tool");
        DescribedPredicate<JavaAccess<?>> writesAPath = DescribedPredicate.describe(
                "write to a path", access -> access.getTarget().getFullName().matches(WRITES_A_PATH));

        noClasses()
                .that()
                .areNotAssignableTo(OutputGuard.class)
                .should()
                .accessTargetWhere(writesAPath)
                .check(commandLine);
        assertThat(commandLine.get(OutputGuard.class).getAccessesFromSelf())
                .as("the rule notices the guard")
                .anyMatch(writesAPath);
    }

    private static boolean isShipped(Location type) {
        return Files.exists(Path.of(
                type.asURI().toString().replaceFirst(".*/(dev/tosval/tool/[^$.]*).*", "src/main/java/$1.java")));
    }
}
