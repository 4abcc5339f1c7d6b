package dev.bff.report;

import dev.bff.api.EffectScale;
import dev.bff.api.Parameter;
import dev.bff.api.Placement;
import dev.bff.api.Support;
import dev.bff.core.EvidenceScale;
import dev.bff.core.Model;
import dev.bff.core.Study;
import dev.bff.core.internal.text.Digits;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Collectors;

/** Numbers and settings as a person reads them. */
final class Words {
    private static final double LOG_TEN = Math.log(10);

    private Words() {}

    /** Returns four significant digits, or all of a whole number's. */
    static String number(double value) {
        if (Double.isNaN(value)) {
            return "";
        }
        return value == Math.rint(value) && Math.abs(value) < 1e15
                ? Digits.exact(value)
                : Digits.rounded(value, Math.abs(value) >= 1e4 ? 7 : 4);
    }

    static String effect(double omega) {
        return Digits.rounded(omega, 3);
    }

    static String logBayesFactor(double log) {
        return Math.abs(log) < 0.095 || Math.abs(log) > 1e12
                ? Digits.rounded(log, 2)
                : BigDecimal.valueOf(log).setScale(2, RoundingMode.HALF_EVEN).toPlainString();
    }

    /** Returns a Bayes factor from its log, without ever forming a number that could overflow. */
    static String bayesFactor(double log) {
        double exponent = log / LOG_TEN;
        if (exponent >= -3 && exponent < 5) {
            return Digits.rounded(Math.exp(log), 3);
        }
        if (Math.abs(exponent) > 1e12) {
            return "10^" + Digits.rounded(exponent, 3);
        }
        long whole = (long) Math.floor(exponent);
        long tenths = Math.round(10 * Math.pow(10, exponent - (double) whole));
        long power = tenths == 100 ? whole + 1 : whole;
        return (tenths == 100 ? "1.0" : tenths / 10 + "." + tenths % 10) + (power < 0 ? "e" : "e+") + power;
    }

    static String percent(double probability) {
        if (probability > 0.9995 || probability < 1e-6) {
            return probability > 0.5 ? "over 99.9%" : "under 0.0001%";
        }
        return Digits.rounded(100 * probability, 3) + "%";
    }

    /** Removes line breaks, and anything else that a terminal would obey. */
    static String oneLine(String text) {
        return text.replaceAll("[\\p{Cc}\\u2028\\u2029\\u202A-\\u202E\\u2066-\\u2069]+", " ");
    }

    /** Returns the columns that put one log Bayes factor before a person. */
    static Fields evidence(double log, EvidenceScale scale) {
        return Fields.of("BF10", bayesFactor(log))
                .with("log BF10", logBayesFactor(log))
                .with("Evidence", scale.label(log));
    }

    /** Returns "inverse-moment, ν = 9". A parameter with a one-letter symbol among its aliases goes by it. */
    static String prior(Model model) {
        var words = new StringJoiner(", ").add(model.prior().id());
        Map<String, Object> values = Fields.priorParameters(model).map();
        for (Parameter parameter : model.prior().parameters()) {
            Object value = values.get(parameter.name());
            if (value != null) {
                words.add(symbol(parameter) + " = " + (value instanceof Double number ? number(number) : value));
            }
        }
        return words + (model.isPlacedByMedian() ? ", by median" : "");
    }

    static String symbol(Parameter parameter) {
        return parameter.aliases().stream()
                .filter(alias -> alias.length() == 1 && alias.charAt(0) > 127)
                .findFirst()
                .orElse(parameter.name());
    }

    static String statistic(Study study) {
        List<String> aliases = study.model().test().statistic().aliases();
        return (aliases.isEmpty() ? "statistic" : aliases.get(0)) + " = " + Digits.rounded(study.statistic(), 7);
    }

    /** Returns "n1 = 15, n2 = 15". */
    static String design(Model model) {
        return listed(Fields.of(model.test().parameters(), model.testValues(), true));
    }

    static String listed(Fields fields) {
        return fields.map().entrySet().stream()
                .map(entry -> entry.getKey() + " = "
                        + (entry.getValue() instanceof Double number ? Digits.rounded(number, 11) : entry.getValue()))
                .collect(Collectors.joining(", "));
    }

    /** Returns "Two-sample t test, two-sided". */
    static String test(Model model) {
        String side =
                switch (model.alternative()) {
                    case TWO_SIDED -> model.test().support() == Support.SIGNED ? ", two-sided" : "";
                    case GREATER -> ", one-sided (effect > 0)";
                    case LESS -> ", one-sided (effect < 0)";
                };
        return model.test().description() + side;
    }

    /** Returns what about the prior sits at ω. */
    static String placement(Model model) {
        return switch (model.isPlacedByMedian()
                ? Placement.MEDIAN
                : model.prior().placement()) {
            case MODE -> "mode";
            case MEDIAN -> "median size";
            case MEAN -> "mean";
            case STANDARD_DEVIATION -> "standard deviation";
            case SCALE -> "scale";
        };
    }

    static String effectAxis(Model model) {
        return "Effect size ω (" + model.effectScale().unit() + ")";
    }

    static String meaning(Model model) {
        EffectScale scale = model.effectScale();
        return scale.unit() + (scale.meaning().equals(scale.unit()) ? "" : ": " + scale.meaning());
    }
}
