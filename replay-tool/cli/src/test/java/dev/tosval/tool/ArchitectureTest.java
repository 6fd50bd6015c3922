package dev.tosval.tool;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaAccess;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaCodeUnit;
import com.tngtech.archunit.core.domain.JavaCodeUnitAccess;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.tosval.core.internal.crypto.Signer;
import dev.tosval.core.keys.PrivateKey;
import dev.tosval.core.store.StateStore;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The layering of the shipped modules. */
class ArchitectureTest {
    private static final String CORE = "dev.tosval.core..";
    private static final String STORE = "dev.tosval.offheap..";
    private static final String PIPELINE = "dev.tosval.pipeline..";
    private static final String HISTORY = "dev.tosval.history..";
    private static final String LEDGER = "dev.tosval.ledger..";
    private static final String AUDIT = "dev.tosval.audit..";
    private static final String SERVER = "dev.tosval.server..";
    private static final String CLI = "dev.tosval.tool..";
    private static final String DOOR = "dev.tosval.history.internal.records..";
    private static final String[] RULE_SETS = {"..escrow..", "..trust.."};

    private static final JavaClasses SHIPPED = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .withImportOption(location -> !location.contains("-tests.jar"))
            .importPackages("dev.tosval");

    @Test
    void shouldLayerTheModules() {
        layeredArchitecture()
                .consideringOnlyDependenciesInLayers()
                .ensureAllClassesAreContainedInArchitecture()
                .layer("core")
                .definedBy(CORE)
                .layer("store")
                .definedBy(STORE)
                .layer("pipeline")
                .definedBy(PIPELINE)
                .layer("history")
                .definedBy(HISTORY)
                .layer("ledger")
                .definedBy(LEDGER)
                .layer("audit")
                .definedBy(AUDIT)
                .layer("server")
                .definedBy(SERVER)
                .layer("cli")
                .definedBy(CLI)
                .whereLayer("core")
                .mayNotAccessAnyLayer()
                .whereLayer("store")
                .mayOnlyAccessLayers("core")
                .whereLayer("pipeline")
                .mayOnlyAccessLayers("core")
                .whereLayer("history")
                .mayOnlyAccessLayers("core", "store", "pipeline")
                .whereLayer("ledger")
                .mayOnlyBeAccessedByLayers("cli")
                .whereLayer("audit")
                .mayOnlyBeAccessedByLayers("server", "cli")
                .whereLayer("server")
                .mayOnlyBeAccessedByLayers("cli")
                .whereLayer("cli")
                .mayNotBeAccessedByAnyLayer()
                .check(SHIPPED);
    }

    @Test
    void shouldLetTheToolsReachTheCoresLayoutsThroughOneDoor() {
        classes()
                .that()
                .resideInAPackage("dev.tosval.core.internal..")
                .should()
                .onlyHaveDependentClassesThat()
                .resideInAnyPackage(
                        CORE,
                        STORE,
                        PIPELINE,
                        DOOR,
                        "dev.tosval.history.internal.escrow..",
                        "dev.tosval.history.internal.trust..")
                .check(SHIPPED);
    }

    @Test
    void shouldNameTheOptInRuleSetsInOneListForEachModule() {
        assertThat(SHIPPED.that(not(resideInAnyPackage(RULE_SETS))).stream()
                        .filter(type -> type.getDirectDependenciesFromSelf().stream()
                                .anyMatch(use -> resideInAnyPackage(RULE_SETS).test(use.getTargetClass())))
                        .map(type -> type.getName().replaceFirst("\\$.*", ""))
                        .distinct())
                .hasSizeBetween(1, 6);
    }

    @Test
    void shouldHaveNoPackageCycles() {
        slices().matching("dev.tosval.(**)").should().beFreeOfCycles().check(SHIPPED);
    }

    @Test
    void shouldKeepFilesSocketsAndJsonOutOfTheCore() {
        noClasses()
                .that()
                .resideInAPackage(CORE)
                .should()
                .dependOnClassesThat(
                        resideInAnyPackage("java.nio.file..", "java.nio.channels..", "java.net..", "com.fasterxml.."))
                .orShould()
                .dependOnClassesThat()
                .haveNameMatching("java\\.io\\.(File|RandomAccessFile).*")
                .check(SHIPPED);
    }

    @Test
    void shouldStartNoThreadsInTheCoreButToWarmUpToSortAWholeTableAndToTestAHostsStore() {
        assertThat(accessesFrom(CORE)
                        .filter(access -> !access.getOriginOwner()
                                .getName()
                                .matches(".*\\.(WarmUp|SortedRecords|StateStoreContract)\\b.*"))
                        .filter(access -> startsThreads(access.getTargetOwner(), access.getName()))
                        .map(JavaAccess::getDescription))
                .isEmpty();
        assertThat(accessesFrom(PIPELINE))
                .as("the rule notices the pipeline's threads")
                .anyMatch(access -> startsThreads(access.getTargetOwner(), access.getName()));
    }

    @Test
    void shouldLetThePipelineKnowAStoreOnlyByItsInterface() {
        noClasses()
                .that()
                .resideInAPackage(PIPELINE)
                .should()
                .dependOnClassesThat(
                        JavaClass.Predicates.implement(StateStore.class).and(not(resideInAPackage(PIPELINE))))
                .check(SHIPPED);
    }

    @Test
    void shouldKeepEachLibraryInItsModule() {
        confine("net.openhft..", STORE);
        confine("com.lmax..", PIPELINE);
        confine("picocli..", CLI);
        confine("org.rocksdb..", LEDGER);
        confine("org.eclipse.jetty..", SERVER);
        confine("io.micrometer..", SERVER);
        confine("jdk.incubator..", "dev.tosval.core.internal.crypto..");
    }

    @Test
    void shouldKeepThePeersOutOfWhatIsShipped() {
        noClasses()
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "cafe.cryptography..",
                        "org.bouncycastle.math..",
                        "org.bouncycastle.crypto.signers..",
                        "org.openjdk.jmh..")
                .check(SHIPPED);
    }

    @Test
    void shouldKeepTheStoresInternalsToItself() {
        classes()
                .that()
                .resideInAPackage("dev.tosval.offheap.internal..")
                .should()
                .onlyHaveDependentClassesThat()
                .resideInAPackage(STORE)
                .check(SHIPPED);
    }

    @Test
    void shouldNeverReachVariableTimeCodeFromTheSigner() {
        assertThat(reachableFrom(SHIPPED.get(Signer.class)))
                .hasSizeGreaterThan(20)
                .noneMatch(ArchitectureTest::isVariableTime);
        assertThat(reachableFrom(SHIPPED.get(PrivateKey.class))).noneMatch(ArchitectureTest::isVariableTime);
        assertThat(reachableFrom(SHIPPED.get("dev.tosval.core.internal.crypto.ScalarKernel")))
                .as("the rule notices the verifier's")
                .anyMatch(ArchitectureTest::isVariableTime);
    }

    private static void confine(String library, String user) {
        noClasses()
                .that()
                .resideOutsideOfPackage(user)
                .should()
                .dependOnClassesThat()
                .resideInAPackage(library)
                .check(SHIPPED);
    }

    private static Stream<JavaAccess<?>> accessesFrom(String packages) {
        return SHIPPED.that(resideInAPackage(packages)).stream().flatMap(type -> type.getAccessesFromSelf().stream());
    }

    private static boolean startsThreads(JavaClass owner, String member) {
        return owner.getName()
                        .matches(
                                "java\\.lang\\.Thread\\$Builder.*|java\\.util\\.concurrent\\.(.*Executor.*|ForkJoin.*)")
                || (owner.isAssignableTo(Thread.class) && member.matches("<init>|start.*"))
                || (owner.getPackageName().startsWith("java.") && member.matches(".*Async|parallel.*"));
    }

    private static boolean isVariableTime(String member) {
        return member.toLowerCase(Locale.ROOT).contains("vartime");
    }

    /** Follows calls through our own code. Class initializers are left out: they cannot see a secret. */
    private static Set<String> reachableFrom(JavaClass start) {
        Set<String> reached = new HashSet<>();
        Deque<JavaCodeUnit> open = new ArrayDeque<>(start.getCodeUnits());
        while (!open.isEmpty()) {
            JavaCodeUnit unit = open.pop();
            if (unit.getOwner().getName().startsWith("dev.tosval") && reached.add(unit.getFullName())) {
                for (JavaAccess<?> access : unit.getAccessesFromSelf()) {
                    if (access instanceof JavaCodeUnitAccess<?> call) {
                        call.getTarget().resolveMember().ifPresent(open::push);
                    }
                }
            }
        }
        return reached;
    }
}
