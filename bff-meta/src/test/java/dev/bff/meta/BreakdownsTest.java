package dev.bff.meta;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.bff.core.Bff;
import dev.bff.core.Study;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The pools of a breakdown share their sums. Each must still have the value that it has alone. */
class BreakdownsTest {
    private static final Bff ENGINE = Bff.create();
    private static final double OMEGA = 0.4;

    private static Study trial(int treated, int controls) {
        return ENGINE.test("two-by-two")
                .with(Map.of("events1", treated, "n1", 40, "events2", controls, "n2", 45))
                .study();
    }

    private static List<Study> drawn(String test, int size) {
        var random = new Random(size);
        return IntStream.range(0, size)
                .mapToObj(i -> ENGINE.test(test)
                        .with(Map.of("statistic", 1 + 1.5 * random.nextGaussian(), "n", 10 + random.nextInt(60)))
                        .study())
                .toList();
    }

    static Stream<Named<List<Study>>> pools() {
        return Stream.of(
                Named.of("t tests in several blocks", drawn("t-one-sample", 27)),
                Named.of("too many z tests to add up each time", drawn("z-one-sample", 410)),
                Named.of("empty cells on both sides", List.of(trial(0, 4), trial(3, 0), trial(0, 1))),
                Named.of("empty cells on one side", List.of(trial(0, 4), trial(0, 2), trial(5, 9))));
    }

    @ParameterizedTest
    @MethodSource("pools")
    @Tag("exhaustive")
    void randomEffectsOfASubsetAreThoseOfItsOwnPool(List<Study> studies) {
        Pool pool = Pool.of(studies, "random");
        List<Double> withoutEach = pool.leaveOneOut(OMEGA);
        List<Double> upToEach = pool.cumulative(OMEGA);
        for (int i : IntStream.of(0, 1, 7, 8, studies.size() - 1)
                .filter(i -> i < studies.size())
                .toArray()) {
            var others = new ArrayList<>(studies);
            others.remove(i);
            assertClose(withoutEach.get(i), logBf10(others, "random"));
            assertClose(upToEach.get(i), logBf10(studies.subList(0, i + 1), "random"));
        }
    }

    /** A t with this many degrees of freedom is normal to nine digits, but is blurred and summed one study at a time. */
    @Test
    void theParabolaOfNormalStudiesIsTheSumOfTheirTerms() {
        var normal = new ArrayList<Study>();
        var student = new ArrayList<Study>();
        for (double z : new double[] {-1.2, 0.4, 2.9, 1.7}) {
            normal.add(ENGINE.test("z-one-sample")
                    .with(Map.of("statistic", z, "n", Math.rint(1e10 / (3 + z))))
                    .study());
            student.add(ENGINE.test("t-one-sample")
                    .with(Map.of("statistic", z, "n", Math.rint(1e10 / (3 + z))))
                    .study());
        }
        assertThat(Pool.of(normal, "random").function().logBf10(3e-5))
                .isCloseTo(Pool.of(student, "random").function().logBf10(3e-5), within(1e-7));
    }

    /** Beyond 4,096 studies a common effect is summed in chunks, and interpolated. */
    @Test
    void manyCopiesOfAZTestAreOneLargerZTest() {
        Study one = ENGINE.test("z-one-sample").with(Map.of("z", 0.03, "n", 4)).study();
        Study whole =
                ENGINE.test("z-one-sample").with(Map.of("z", 3, "n", 40_000)).study();
        assertClose(
                Pool.of(Collections.nCopies(10_000, one), "common").function().logBf10(0.02), whole.logBf10(0.02));
    }

    @Test
    void leavingOutAStudyThatDwarfsTheRestKeepsTheirDigits() {
        var studies = new ArrayList<>(drawn("z-one-sample", 3));
        double ofTheRest = logBf10(studies, "common");
        studies.add(
                1,
                ENGINE.test("z-one-sample").with(Map.of("z", 40_000, "n", 1e10)).study());
        assertThat(Pool.of(studies, "common").leaveOneOut(OMEGA).get(1)).isCloseTo(ofTheRest, within(1e-10));
    }

    private static double logBf10(List<Study> studies, String pooling) {
        return Pool.of(studies, pooling).function().logBf10(OMEGA);
    }

    private static void assertClose(double actual, double expected) {
        assertThat(actual).isCloseTo(expected, within(1e-8 * Math.max(1, Math.abs(expected))));
    }
}
