package dev.bff.report.internal.chart;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.geom.Path2D;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ContoursTest {
    private static final double[] GRID =
            IntStream.rangeClosed(-20, 20).mapToDouble(i -> i / 10.0).toArray();

    /** The distance from the origin, which exceeds 1 in a square with a round hole. */
    private static final Contours DISTANCE = new Contours(
            GRID,
            GRID,
            Arrays.stream(GRID)
                    .mapToObj(
                            y -> Arrays.stream(GRID).map(x -> Math.hypot(x, y)).toArray())
                    .toArray(double[][]::new),
            y -> y);

    @Test
    void aRegionKeepsItsHoleUnderEitherRuleOfFilling() {
        List<Series.Spot> region = DISTANCE.region(1, 1);
        for (int rule : List.of(Path2D.WIND_EVEN_ODD, Path2D.WIND_NON_ZERO)) {
            var path = new Path2D.Double(rule);
            path.moveTo(region.get(0).x(), region.get(0).y());
            region.forEach(spot -> path.lineTo(spot.x(), spot.y()));
            assertThat(List.of(path.contains(1.5, 0.3), path.contains(-1.9, 1.8), path.contains(0.3, -0.6)))
                    .containsExactly(true, true, false);
        }
    }

    @Test
    void itsLinesFollowTheLevelAndNotTheBorder() {
        assertThat(DISTANCE.lines(1, 1))
                .singleElement()
                .satisfies(line -> assertThat(line)
                        .allSatisfy(spot ->
                                assertThat(Math.hypot(spot.x(), spot.y())).isCloseTo(1, within(2e-3))));
    }
}
