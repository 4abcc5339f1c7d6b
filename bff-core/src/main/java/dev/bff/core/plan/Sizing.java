package dev.bff.core.plan;

import dev.bff.api.Code;
import dev.bff.api.InvalidInputException;
import dev.bff.api.Parameter;
import dev.bff.api.TestStatistic;
import dev.bff.core.Analysis;
import dev.bff.core.Model;
import dev.bff.core.Setting;
import dev.bff.core.internal.text.Names;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.function.LongPredicate;

/**
 * A design whose sample can be resized.
 *
 * @param shares each group's size over the first group's
 */
record Sizing(Analysis analysis, List<Parameter> sizes, List<Double> shares) {
    /** Returns the design with equal groups. Any input that a size fixes, such as a df, is refused. */
    static Sizing equalGroups(Analysis analysis) {
        TestStatistic test = analysis.test(List.of());
        if (test.sampleSizes().isEmpty()) {
            throw InvalidInputException.of(
                    Code.CONFLICTING_INPUTS,
                    Setting.TEST,
                    "The test " + test.id() + " has no sample size to vary: choose one that has.");
        }
        for (Parameter parameter : test.parameters()) {
            if (Names.keys(parameter).stream().anyMatch(analysis::has) && followsSize(test, parameter)) {
                throw InvalidInputException.of(
                        Code.CONFLICTING_INPUTS,
                        parameter.name(),
                        parameter.name() + " fixes the sample size, which is being varied: leave it out.");
            }
        }
        return new Sizing(
                analysis,
                test.sampleSizes(),
                Collections.nCopies(test.sampleSizes().size(), 1.0));
    }

    /** Returns the model's design, keeping the proportions of its groups. */
    static Sizing like(Model model) {
        TestStatistic test = model.test();
        Analysis analysis = model.analysis().with(Setting.TEST, test.id());
        for (Parameter parameter : test.parameters()) {
            analysis = followsSize(test, parameter) ? analysis.without(parameter) : analysis;
        }
        List<Double> shares = test.sampleSizes().stream()
                .map(size -> model.testValues().get(size) / firstSize(model))
                .toList();
        return new Sizing(analysis, test.sampleSizes(), shares);
    }

    static double firstSize(Model model) {
        return model.testValues().get(model.test().sampleSizes().get(0));
    }

    private static boolean followsSize(TestStatistic test, Parameter parameter) {
        List<Parameter> sizes = test.sampleSizes();
        return shareName(sizes, List.of(parameter))
                || test.conversions().stream()
                        .anyMatch(conversion -> (shareName(conversion.needs(), sizes)
                                        && shareName(conversion.gives(), List.of(parameter)))
                                || (!parameter.isRequired()
                                        && shareName(conversion.gives(), sizes)
                                        && shareName(conversion.needs(), List.of(parameter))));
    }

    private static boolean shareName(List<Parameter> some, List<Parameter> others) {
        return some.stream()
                .anyMatch(one -> others.stream().anyMatch(other -> one.name().equals(other.name())));
    }

    Model at(double n) {
        var values = new HashMap<String, Double>();
        for (int i = 0; i < sizes.size(); i++) {
            values.put(sizes.get(i).name(), i == 0 ? n : Math.max(1, Math.rint(n * shares.get(i))));
        }
        return analysis.with(values).model();
    }

    /** Returns the same for a look, which is blamed if the test refuses its size. */
    Model atLook(double n) {
        try {
            return at(n);
        } catch (InvalidInputException fault) {
            accepted();
            throw InvalidInputException.of(
                    fault.message()
                            .followedBy("That size is one of the {{looks}}.")
                            .about("looks"),
                    List.of());
        }
    }

    /** Returns some size that the test accepts. A fault that is not about the size shows here, with its own message. */
    long accepted() {
        for (long size : List.of(100L, 10_000L, 1L)) {
            try {
                at((double) size);
                return size;
            } catch (InvalidInputException perhapsTheSize) {
                // The next size shows whether it was.
            }
        }
        at(1e6);
        return 1_000_000;
    }

    /** Returns the smallest size that the test accepts. */
    long smallest() {
        return firstWhere(0, accepted(), n -> {
            try {
                at((double) n);
                return true;
            } catch (InvalidInputException tooSmall) {
                return false;
            }
        });
    }

    /** Bisects between a size that fails a condition and one that meets it. */
    static long firstWhere(long failing, long meeting, LongPredicate condition) {
        long low = failing;
        long high = meeting;
        while (high - low > 1) {
            long middle = (low + high) / 2;
            if (condition.test(middle)) {
                high = middle;
            } else {
                low = middle;
            }
        }
        return high;
    }
}
