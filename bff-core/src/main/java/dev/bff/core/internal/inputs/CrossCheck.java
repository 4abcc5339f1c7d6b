package dev.bff.core.internal.inputs;

import dev.bff.api.Code;
import dev.bff.api.InvalidInputException;
import dev.bff.api.Message;
import dev.bff.api.Parameter;
import dev.bff.api.Restatement;
import dev.bff.api.Values;
import dev.bff.core.Setting;
import dev.bff.core.internal.providers.Guard;
import dev.bff.core.internal.text.Digits;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Compares a stated value with what the others imply. Each printed number may be off by half a unit of its last digit,
 * so each is moved that far in turn, and the changes in the implied value are added up as the allowance.
 */
record CrossCheck(Restatement restatement, Derivation derivation) {
    /** Returns the values, with a warning if the two disagree, and adds what it compared to the list. */
    Values apply(Values values, List<Parameter> checked) {
        Entry entry = Objects.requireNonNull(derivation.match().of(restatement.stated()));
        List<Restatement.Range> implied = implied(derivation);
        Restatement.Range stated = implied.isEmpty() ? null : stated(entry);
        if (stated == null) {
            return values;
        }
        checked.add(restatement.stated());
        checked.addAll(restatement.needs());
        if (agree(stated, implied, new double[implied.size()]) || agree(stated, implied, allowances(implied))) {
            return values;
        }
        String others = restatement.needs().stream()
                .filter(need -> need.isRequired() && need.choices().isEmpty())
                .map(this::nameOf)
                .collect(Collectors.joining(" and "));
        String name = restatement.stated().name();
        return values.warning(Message.of(
                        Code.INCONSISTENT_VALUES,
                        nameOf(restatement.stated()) + " = " + entry.text() + " does not agree with " + others
                                + ", by which it would be about "
                                + Digits.rounded(implied.get(0).lower(), 3)
                                + ". Any of them may be mistyped or mean something else: find which, and correct it or name the right column with {{column}}.")
                .about(entry.source().equals(Setting.RESULT) ? Setting.RESULT : name));
    }

    private String nameOf(Parameter parameter) {
        Entry entry = derivation.match().of(parameter);
        if (entry == null) {
            return parameter.name();
        }
        return entry.source().equals(Setting.RESULT)
                ? entry.key()
                : entry.source().strip();
    }

    /** Returns the values that the text allows, or null if it is neither a number nor a bound, as "ns" is. */
    private Restatement.@Nullable Range stated(Entry entry) {
        String text = entry.text();
        boolean below = text.startsWith("<") || text.startsWith("≤");
        boolean above = text.startsWith(">") || text.startsWith("≥");
        try {
            Entry plain = below || above ? entry.withValue(text.substring(text.startsWith("=", 1) ? 2 : 1)) : entry;
            double number = plain.number(restatement.stated());
            double rounding = restatement.stated().isCount() ? 0 : plain.rounding();
            return new Restatement.Range(
                    below ? Double.NEGATIVE_INFINITY : number - rounding,
                    above ? Double.POSITIVE_INFINITY : number + rounding);
        } catch (InvalidInputException notANumber) {
            return null;
        }
    }

    /** Returns nothing if something that it needs is missing or unreadable. */
    private List<Restatement.Range> implied(Derivation from) {
        try {
            Values values = from.valuesOrThrow();
            for (Parameter need : restatement.needs()) {
                Entry entry = from.match().of(need);
                if (!values.has(need) && entry != null) {
                    values = entry.addTo(values, need);
                } else if (!values.has(need) && need.isRequired()) {
                    return List.of();
                }
            }
            Values complete = values;
            return new Guard(from.match().vocabulary().provider())
                    .call("checking its inputs", () -> restatement.implied().apply(complete));
        } catch (InvalidInputException unusable) {
            return List.of();
        }
    }

    private double[] allowances(List<Restatement.Range> implied) {
        double[] allowances = new double[implied.size()];
        Match match = derivation.match();
        for (Parameter parameter : match.vocabulary().parameters()) {
            Entry entry = match.of(parameter);
            boolean needed =
                    restatement.needs().stream().anyMatch(need -> need.name().equals(parameter.name()));
            if (entry != null
                    && (needed || derivation.hasRead(parameter))
                    && !parameter.isCount()
                    && !parameter.isList()
                    && !parameter.isText()
                    && parameter.choices().isEmpty()
                    && parameter.defaultValue().isEmpty()) {
                double[] largest = new double[implied.size()];
                for (int side = -1; side <= 1; side += 2) {
                    Entry moved = entry.withValue(entry.number(parameter) + side * entry.rounding());
                    List<Restatement.Range> other = implied(new Derivation(match.with(parameter, moved), true));
                    for (int i = 0; i < Math.min(other.size(), largest.length); i++) {
                        largest[i] = Math.max(largest[i], distance(implied.get(i), other.get(i)));
                    }
                }
                Arrays.setAll(allowances, i -> allowances[i] + largest[i]);
            }
        }
        return allowances;
    }

    private static double distance(Restatement.Range a, Restatement.Range b) {
        return Math.max(Math.abs(a.lower() - b.lower()), Math.abs(a.upper() - b.upper()));
    }

    private static boolean agree(Restatement.Range stated, List<Restatement.Range> implied, double[] allowances) {
        for (int i = 0; i < implied.size(); i++) {
            Restatement.Range range = implied.get(i);
            // Numbers that a program saved in full still differ in their last digits.
            double allowed = 1.1 * allowances[i] + 1e-6 * Math.abs(range.upper());
            if (!(stated.upper() < Math.min(range.lower(), range.upper()) - allowed
                    || stated.lower() > Math.max(range.lower(), range.upper()) + allowed)) {
                return true;
            }
        }
        return false;
    }
}
