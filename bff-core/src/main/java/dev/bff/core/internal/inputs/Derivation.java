package dev.bff.core.internal.inputs;

import dev.bff.api.Code;
import dev.bff.api.Conversion;
import dev.bff.api.InvalidInputException;
import dev.bff.api.Parameter;
import dev.bff.api.Values;
import dev.bff.core.internal.providers.Guard;
import dev.bff.core.internal.providers.Reserved;
import dev.bff.core.internal.providers.Vocabulary;
import dev.bff.core.internal.text.Digits;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The values that follow from a match, by reading its entries and running conversions until nothing is missing. */
final class Derivation {
    private final Match match;
    private final Vocabulary vocabulary;
    private final List<InvalidInputException> faults = new ArrayList<>();
    private final List<Parameter> unknownDirections = new ArrayList<>();
    private final boolean[] read;
    private Values values;

    Derivation(Match match, boolean withStatistic) {
        this.match = match;
        vocabulary = match.vocabulary();
        values = match.premises;
        read = new boolean[vocabulary.parameters().size()];
        var wanted = new ArrayList<Parameter>();
        if (withStatistic) {
            wanted.add(vocabulary.parameters().get(0));
        }
        wanted.addAll(vocabulary.declared());
        wanted.forEach(this::read);
        if (lacksAny(wanted)) {
            convertFor(wanted, withStatistic);
        }
        for (Parameter parameter : wanted) {
            if (parameter.isRequired() && !isGiven(parameter) && (faults.isEmpty() || !isDerivable(parameter))) {
                faults.add(missing(parameter));
            }
        }
        for (int i = 1; i < faults.size(); i++) {
            faults.get(0).addSuppressed(faults.get(i));
        }
    }

    /** A conversion may feed an earlier one, so the list is run until it changes nothing. */
    private void convertFor(List<Parameter> wanted, boolean withStatistic) {
        var pending = new ArrayList<>(vocabulary.conversions());
        for (int i = 0; i < pending.size() && faults.isEmpty() && lacksAny(wanted); i++) {
            if (applies(pending.get(i), withStatistic)) {
                convert(pending.remove(i));
                i = -1;
            }
        }
    }

    Values valuesOrThrow() {
        if (hasFaults()) {
            throw faults.get(0);
        }
        return values;
    }

    boolean hasFaults() {
        return !faults.isEmpty();
    }

    /** Tells whether all was found, and nothing assumed. */
    boolean isExact() {
        return faults.isEmpty() && values.assumptions().isEmpty();
    }

    Match match() {
        return match;
    }

    boolean hasRead(Parameter parameter) {
        return read[vocabulary.slot(parameter)];
    }

    List<Parameter> unknownDirections() {
        return unknownDirections;
    }

    private boolean lacksAny(List<Parameter> parameters) {
        for (Parameter parameter : parameters) {
            if (parameter.isRequired() && !values.has(parameter)) {
                return true;
            }
        }
        return false;
    }

    private boolean applies(Conversion conversion, boolean withStatistic) {
        return conversion.needs().stream().allMatch(this::isGiven)
                && conversion.gives().stream()
                        .anyMatch(given -> !values.has(given) && (withStatistic || !isStatistic(given)));
    }

    private void convert(Conversion conversion) {
        conversion.inputs().forEach(this::read);
        if (hasFaults()) {
            return;
        }
        Values before = values;
        try {
            values = new Guard(vocabulary.provider()).call("converting its inputs", () -> conversion.apply(before));
        } catch (InvalidInputException e) {
            faults.add(e);
            return;
        }
        conversion.directions().stream()
                .filter(direction -> !before.has(direction))
                .forEach(unknownDirections::add);
        for (Parameter given : conversion.gives()) {
            if (isStatistic(given) && !given.allows(values.get(given))) {
                Parameter source = conversion.needs().get(0);
                faults.add(InvalidInputException.of(
                        Code.NOT_ALLOWED,
                        source.name(),
                        source.name() + " = " + Digits.exact(values.get(source)) + " gives the statistic "
                                + Digits.rounded(values.get(given), 6) + ", which must be " + given.allowed() + "."));
            }
        }
    }

    private void read(Parameter parameter) {
        Entry entry = match.of(parameter);
        if (entry != null && !values.has(parameter)) {
            try {
                values = match.read(values, parameter, entry);
                read[vocabulary.slot(parameter)] = true;
            } catch (InvalidInputException e) {
                faults.add(e);
            }
        }
    }

    private boolean isGiven(Parameter parameter) {
        return values.has(parameter) || match.of(parameter) != null;
    }

    private boolean isDerivable(Parameter parameter) {
        return routesTo(parameter)
                .anyMatch(conversion -> isGiven(conversion.needs().get(0)));
    }

    private Stream<Conversion> routesTo(Parameter parameter) {
        return vocabulary.conversions().stream()
                .filter(conversion -> conversion.gives().stream()
                        .anyMatch(given -> given.name().equals(parameter.name())));
    }

    private InvalidInputException missing(Parameter parameter) {
        String others = routesTo(parameter)
                .map(conversion -> conversion.needs().stream()
                        .filter(need -> !isGiven(need) || conversion.needs().indexOf(need) == 0)
                        .map(Parameter::name)
                        .collect(Collectors.joining(" + ")))
                .distinct()
                .collect(Collectors.joining(", or "));
        return InvalidInputException.of(
                Code.MISSING_INPUT,
                parameter.name(),
                parameter.name() + " is missing: " + vocabulary.provider().id() + " needs " + parameter.meaning() + ", "
                        + parameter.allowed() + "." + match.passedOver()
                        + (others.isEmpty() ? "" : " It can also be found from " + others + "."));
    }

    private static boolean isStatistic(Parameter parameter) {
        return parameter.name().equals(Reserved.STATISTIC);
    }
}
