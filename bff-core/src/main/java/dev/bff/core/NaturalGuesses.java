package dev.bff.core;

import dev.bff.api.Code;
import dev.bff.api.Design;
import dev.bff.api.EffectScale;
import dev.bff.api.Guess;
import dev.bff.api.InvalidInputException;
import dev.bff.api.Measure;
import dev.bff.api.Message;
import dev.bff.api.NaturalScale;
import dev.bff.api.TestStatistic;
import dev.bff.api.Values;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;

/** A number on the natural scale is a guess where the user names no measure, and the test has measures whose natural scales differ. */
final class NaturalGuesses {
    private NaturalGuesses() {}

    /** Returns the values with a guess for each such other measure, as a proportion is beside an odds ratio. */
    static Values added(Values values, TestStatistic test, EffectScale scale, Function<Values, Design> design) {
        NaturalScale read = scale.naturalScale().orElse(null);
        Measure usual = scale.measure().orElse(null);
        if (read == null || usual == null) {
            return values;
        }
        Values all = values;
        for (Measure other : test.measures()) {
            if (differs(read, () -> design.apply(other.namedIn(values)))) {
                all = all.guessing(new Guess(
                        Message.of(
                                        Code.UNCLEAR_MEASURE,
                                        "No measure is named, so each number on the natural scale was read as the "
                                                + read.name() + ". If it is the " + other.name()
                                                + ", set {{measure}} to " + other.id() + ", and otherwise to "
                                                + usual.id() + ".")
                                .about(Setting.MEASURE),
                        "As the " + other.name(),
                        Map.of(Setting.MEASURE, other.id()),
                        false));
            }
        }
        return all;
    }

    /** Two natural scales differ if they put no effect at different numbers. */
    private static boolean differs(NaturalScale read, Supplier<Design> other) {
        try {
            return other.get()
                    .effectScales()
                    .get(0)
                    .naturalScale()
                    .filter(natural -> natural.fromEffect().applyAsDouble(0)
                            != read.fromEffect().applyAsDouble(0))
                    .isPresent();
        } catch (InvalidInputException notAMeasureOfTheseData) {
            return false;
        }
    }
}
