package dev.bff.stats;

import dev.bff.api.Code;
import dev.bff.api.Conversion;
import dev.bff.api.InvalidInputException;
import dev.bff.api.Parameter;
import dev.bff.api.Values;
import java.util.List;
import java.util.stream.Stream;

/** The inputs of a 2 × 2 table: each group's events, with its size or its non-events. */
final class FourCells {
    static final Parameter EVENTS2 = Counts.EVENTS2.withAliases("ci", "x2i", "x2", "cpos", "e2", "r2", "c");
    private static final Parameter OTHERS1 = Counts.events(
                    "non_events1", "those without the event in the first group, in place of n1")
            .withAliases("bi", "tneg", "b");
    private static final Parameter OTHERS2 = Counts.events(
                    "non_events2", "those without the event in the second group, in place of n2")
            .withAliases("di", "cneg", "d");

    final Parameter events1;

    /** Takes the name of the first group's events, which are the exact test's statistic. */
    FourCells(String name) {
        events1 = Counts.events(name, Counts.EVENTS1.meaning())
                .withAliases(Stream.concat(Counts.EVENTS1.aliases().stream(), Stream.of("a"))
                        .filter(alias -> !alias.equals(name))
                        .toArray(String[]::new))
                .withFallbackAliases(Counts.EVENTS1.fallbackAliases().toArray(String[]::new));
    }

    /** Returns the conversions that find each group's size from its two cells, or check it against them. */
    List<Conversion> sizes() {
        return List.of(
                size(OTHERS1, events1, Inputs.N1),
                size(OTHERS2, EVENTS2, Inputs.N2),
                addingUp(OTHERS1, events1, Inputs.N1),
                addingUp(OTHERS2, EVENTS2, Inputs.N2));
    }

    private static Conversion size(Parameter others, Parameter events, Parameter size) {
        return Inputs.derived(
                size, List.of(others, events), values -> size.check(values.get(events) + values.get(others)));
    }

    private static Conversion addingUp(Parameter others, Parameter events, Parameter size) {
        return Conversion.review(List.of(others, events), values -> {
            if (values.get(events) + values.get(others) != values.get(size)) {
                throw InvalidInputException.of(
                        Code.CONFLICTING_INPUTS,
                        others.name(),
                        "The cells " + Inputs.plain(values.get(events)) + " and " + Inputs.plain(values.get(others))
                                + " do not add up to their total, " + size.name() + " = "
                                + Inputs.plain(values.get(size))
                                + ": correct one, or leave one out with {{ignore_column}}.");
            }
            return values;
        });
    }

    static void requireAtMost(Parameter events, double count, Values values, Parameter size) {
        if (count > values.get(size)) {
            throw InvalidInputException.of(
                    Code.CONFLICTING_INPUTS,
                    events.name(),
                    Inputs.plain(count) + " events are more than the group's total, " + size.name() + " = "
                            + Inputs.plain(values.get(size))
                            + ": correct one of them, or check which column is which.");
        }
    }
}
