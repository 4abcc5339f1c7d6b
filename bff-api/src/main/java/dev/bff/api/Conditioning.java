package dev.bff.api;

import java.util.function.BiFunction;
import org.apiguardian.api.API;

/**
 * How to plan a test that conditions on a total which is only known afterwards, such as the events in two groups.
 *
 * @param total the test's parameter for that total
 * @param baseline what a planner gives in its place. Its option and its help follow from this declaration
 * @param totals from the test's values and the true effect, the distribution of the total
 */
@API(status = API.Status.MAINTAINED, since = "0.1.0")
public record Conditioning(
        Parameter total, Parameter baseline, BiFunction<Values, Double, Distribution.Discrete> totals) {}
