package dev.bff.report.internal.wording;

import com.google.common.base.Splitter;
import dev.bff.api.EffectScale;
import dev.bff.api.Moderator;
import dev.bff.api.Parameter;
import dev.bff.api.Placement;
import dev.bff.api.Support;
import dev.bff.api.Values;
import dev.bff.core.Alternative;
import dev.bff.core.EvidenceScale;
import dev.bff.core.Model;
import dev.bff.core.Study;
import dev.bff.core.internal.text.Digits;
import dev.bff.core.internal.text.Fields;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Numbers and settings as a person reads them. */
public final class Words {
    /** The most numbers that a sentence lists. */
    private static final int LONGEST_LIST = 12;

    private static final double LOG_TEN = Math.log(10);

    private Words() {}

    /** Returns four significant digits, or all of a whole number's. */
    public static String number(double value) {
        if (Double.isNaN(value)) {
            return "";
        }
        return value == Math.rint(value) && Math.abs(value) < 1e15
                ? Digits.exact(value)
                : Digits.rounded(value, Math.abs(value) >= 1e4 ? 7 : 4);
    }

    public static String effect(double omega) {
        if (!Double.isFinite(omega)) {
            return Double.isNaN(omega) ? "none" : omega > 0 ? "∞" : "-∞";
        }
        return Digits.rounded(omega, 3);
    }

    public static String logBayesFactor(double log) {
        if (EvidenceScale.isEven(log)) {
            return "0";
        }
        return Math.abs(log) < 0.095 || Math.abs(log) > 1e12
                ? Digits.rounded(log, 2)
                : BigDecimal.valueOf(log).setScale(2, RoundingMode.HALF_EVEN).toPlainString();
    }

    /** Returns a Bayes factor from its log, without ever forming a number that could overflow. */
    public static String bayesFactor(double log) {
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

    public static String percent(double probability) {
        if (probability > 0.9995 || probability < 1e-6) {
            return probability > 0.5 ? "over 99.9%" : "under 0.0001%";
        }
        return Digits.rounded(100 * probability, 3) + "%";
    }

    /** Removes line breaks, and anything else that a terminal would obey. */
    public static String oneLine(String text) {
        return text.replaceAll("[\\p{Cc}\\u2028\\u2029\\u202A-\\u202E\\u2066-\\u2069]+", " ");
    }

    /** Returns the values of these parameters that are given or, if wanted, have a default. */
    public static Fields values(List<Parameter> parameters, Values values, boolean withDefaults) {
        var named = new Fields();
        for (Parameter parameter : parameters) {
            if (values.has(parameter)
                    || (withDefaults && parameter.defaultValue().isPresent())) {
                named.put(parameter.name(), values.find(parameter).orElseThrow());
            }
        }
        return named;
    }

    public static String ratio(double log) {
        return Math.abs(log) < 6
                ? Digits.rounded(Math.exp(log), 3)
                : Double.isFinite(log) ? bayesFactor(log) : log < 0 ? "0" : effect(log);
    }

    /** Returns "inverse-moment, ν = 9". A parameter with a one-letter symbol among its aliases goes by it. */
    public static String prior(Model model) {
        var words = new StringJoiner(", ").add(model.prior().id());
        Fields values = values(model.prior().parameters(), model.priorValues(), true);
        for (Parameter parameter : model.prior().parameters()) {
            Object value = values.get(parameter.name());
            if (value != null) {
                words.add(symbol(parameter) + " = " + (value instanceof Double number ? number(number) : brief(value)));
            }
        }
        return words + (model.isPlacedByMedian() ? ", by median" : "");
    }

    public static String symbol(Parameter parameter) {
        return parameter.aliases().stream()
                .filter(alias -> alias.length() == 1 && alias.charAt(0) > 127)
                .findFirst()
                .orElse(parameter.name());
    }

    public static String statistic(Study study) {
        List<String> aliases = study.model().test().statistic().aliases();
        return (aliases.isEmpty() ? "statistic" : aliases.get(0)) + " = " + Digits.rounded(study.statistic(), 7);
    }

    /** Returns "n1 = 15, n2 = 15". */
    public static String design(Model model) {
        Fields values = values(model.test().parameters(), model.testValues(), true);
        // A plan's total is only a typical one, which stands for its baseline.
        model.test()
                .conditioning()
                .filter(found -> model.testValues().has(found.baseline()))
                .ifPresent(found -> {
                    values.remove(found.total().name());
                    values.put(found.baseline().name(), model.testValues().get(found.baseline()));
                });
        return listed(values);
    }

    /** Returns "t = 3.05, n1 = 15, n2 = 15". Raw values stand in their statistic's place, in the order that gives the effect its sign. */
    public static String data(Study study) {
        Model model = study.model();
        String lists = model.inputs().stream()
                .filter(input -> input.isList()
                        && model.testValues().has(input)
                        && !model.test().parameters().contains(input))
                .map(Parameter::name)
                .collect(Collectors.joining(" against "));
        return (lists.isEmpty() ? statistic(study) : "the raw " + lists) + ", " + design(model);
    }

    public static String listed(Fields values) {
        return values.entrySet().stream()
                .map(entry -> entry.getKey() + " = " + brief(entry.getValue()))
                .collect(Collectors.joining(", "));
    }

    /** Returns "Two-sample t test, two-sided". */
    public static String test(Model model) {
        if (model.alternative() == Alternative.TWO_SIDED) {
            return model.test().description() + (model.test().support() == Support.SIGNED ? ", two-sided" : "");
        }
        var effects = new EffectWords(model.effectScale());
        return model.test().description() + ", one-sided (" + effects.noun()
                + (model.alternative() == Alternative.GREATER ? " > " : " < ") + effects.given(model.origin()) + ")";
    }

    /** Returns what about the prior sits at ω. */
    public static String placement(Model model) {
        if (!model.isPlacedByMedian() && model.prior().placementInWords().isPresent()) {
            return model.prior().placementInWords().get();
        }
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

    /** Returns an ω as it was typed or, if it was converted from a natural scale, to three digits. */
    public static String chosen(double omega) {
        String exact = Digits.exact(omega);
        return exact.length() <= 12 ? exact : effect(omega);
    }

    /** Returns " at ω = 0.5", or nothing for a prior that is free of ω. */
    public static String at(Model model, double omega) {
        return model.prior().dependsOnOmega() ? " at ω = " + chosen(omega) : "";
    }

    /** Returns "cauchy, with its scale at ω = 0.5". */
    public static String placedPrior(Model model, double omega) {
        return prior(model)
                + (model.prior().dependsOnOmega() ? ", with its " + placement(model) + at(model, omega) : "");
    }

    public static String effectAxis(Model model) {
        return "Effect size ω (" + model.effectScale().unit() + ")"
                + (model.origin() == 0
                        ? ""
                        : ", measured from " + new EffectWords(model.effectScale()).named(model.origin()));
    }

    public static String meaning(Model model) {
        EffectScale scale = model.effectScale();
        return scale.unit() + (scale.meaning().equals(scale.unit()) ? "" : ": " + scale.meaning());
    }

    /** Returns the distinct texts, joined. */
    public static String varying(Stream<String> texts) {
        List<String> distinct = texts.distinct().limit(6).toList();
        return distinct.size() > 5
                ? String.join("; ", distinct.subList(0, 5)) + "; and others"
                : String.join("; ", distinct);
    }

    /** Returns a parameter's value as it could be typed again. */
    public static String plain(Object value) {
        if (value instanceof List<?> items) {
            return items.stream().map(Words::plain).collect(Collectors.joining(" "));
        }
        return value instanceof Double number ? Digits.rounded(number, 11) : value.toString();
    }

    /** Returns the same for a sentence, in which a long list is only described. */
    private static String brief(Object value) {
        if (!(value instanceof List<?> items && items.size() > LONGEST_LIST)) {
            return plain(value);
        }
        var numbers = items.stream().mapToDouble(item -> (Double) item).summaryStatistics();
        return items.size() + " numbers from " + Digits.rounded(numbers.getMin(), 4) + " to "
                + Digits.rounded(numbers.getMax(), 4);
    }

    public static String capital(String text) {
        return text.isEmpty() ? text : Character.toUpperCase(text.charAt(0)) + text.substring(1);
    }

    /** Returns a sentence as the rest of another. An abbreviation at its start keeps its capitals. */
    public static String continuing(String sentence) {
        return sentence.length() > 1 && Character.isLowerCase(sentence.charAt(1))
                ? Character.toLowerCase(sentence.charAt(0)) + sentence.substring(1)
                : sentence;
    }

    /** Returns "treated less control", for a moderator of two groups. */
    public static String difference(Moderator moderator) {
        return moderator.groups().get(1) + " less " + moderator.groups().get(0);
    }

    /** Returns "a, b and c". */
    public static String and(List<String> items) {
        int last = items.size() - 1;
        return last < 1
                ? String.join("", items)
                : String.join(", ", items.subList(0, last)) + " and " + items.get(last);
    }

    /** Returns "the inverse-moment prior (ν = 9)" for "inverse-moment, ν = 9", and likewise for several that are joined by semicolons. */
    public static String thePrior(String priors) {
        List<String> parts = Splitter.on(", ").limit(2).splitToList(priors);
        return priors.contains(";")
                ? "the priors " + priors
                : "the " + parts.get(0) + " prior" + (parts.size() > 1 ? " (" + parts.get(1) + ")" : "");
    }
}
