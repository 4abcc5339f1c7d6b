package dev.bff.core;

import dev.bff.api.Conversion;
import dev.bff.api.InvalidInputException;
import dev.bff.api.Parameter;
import dev.bff.api.Provider;
import dev.bff.api.Values;
import dev.bff.core.internal.Digits;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns named values into one provider's checked values, running its conversions for what is missing. */
final class Resolution {
    private final Provider provider;
    private final Vocabulary vocabulary;
    private final Inputs.@Nullable Entry[] entries;
    private final List<InvalidInputException> faults = new ArrayList<>();
    private final List<Parameter> unknownDirections = new ArrayList<>();
    private Values values = Values.none();

    Resolution(Provider provider, Vocabulary vocabulary, Inputs inputs) {
        this.provider = provider;
        this.vocabulary = vocabulary;
        entries = inputs.match(vocabulary);
    }

    /**
     * Returns the values, or throws the first fault with any others suppressed in it.
     *
     * @param statistic the statistic's parameter if its value is wanted too
     */
    Values resolve(@Nullable Parameter statistic) {
        var wanted = new ArrayList<Parameter>();
        if (statistic != null) {
            wanted.add(statistic);
        }
        wanted.addAll(vocabulary.declared());
        wanted.forEach(this::read);
        // A conversion may feed an earlier one, so the list is run until it changes nothing.
        var pending = new ArrayList<>(vocabulary.conversions());
        for (int i = 0; i < pending.size() && faults.isEmpty() && lacksAny(wanted); i++) {
            if (applies(pending.get(i), statistic != null)) {
                convert(pending.remove(i));
                i = -1;
            }
        }
        for (Parameter parameter : wanted) {
            if (parameter.isRequired() && !isGiven(parameter) && (faults.isEmpty() || !isDerivable(parameter))) {
                faults.add(missing(parameter));
            }
        }
        if (!faults.isEmpty()) {
            faults.subList(1, faults.size()).forEach(faults.get(0)::addSuppressed);
            throw faults.get(0);
        }
        return values;
    }

    /** Returns the inputs that would have settled the statistic's sign, and were not given. */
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

    private boolean applies(Conversion conversion, boolean statisticWanted) {
        return conversion.gives().stream()
                        .anyMatch(given -> !values.has(given) && (statisticWanted || !isStatistic(given)))
                && conversion.needs().stream().allMatch(this::isGiven);
    }

    private void convert(Conversion conversion) {
        conversion.inputs().forEach(this::read);
        if (!faults.isEmpty()) {
            return;
        }
        Values before = values;
        values = new Guard(provider).call("converting its inputs", () -> conversion.apply(before));
        conversion.directions().stream()
                .filter(direction -> !before.has(direction))
                .forEach(unknownDirections::add);
        for (Parameter given : conversion.gives()) {
            if (isStatistic(given) && !given.allows(values.get(given))) {
                String source = conversion.needs().get(0).name();
                faults.add(new InvalidInputException(
                        source,
                        source + " = "
                                + Digits.exact(values.get(conversion.needs().get(0))) + " gives the statistic "
                                + Digits.rounded(values.get(given), 6) + ", which must be " + given.allowed() + "."));
            }
        }
    }

    private void read(Parameter parameter) {
        Inputs.Entry entry = entries[vocabulary.slot(parameter)];
        if (entry != null && !values.has(parameter)) {
            try {
                values = values.with(parameter, entry.readAgreed(parameter, vocabulary));
            } catch (InvalidInputException e) {
                faults.add(e);
            }
        }
    }

    private boolean isGiven(Parameter parameter) {
        return values.has(parameter) || entries[vocabulary.slot(parameter)] != null;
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
                .collect(Collectors.joining(", or "));
        return new InvalidInputException(
                parameter.name(),
                parameter.name() + " is missing: " + provider.id() + " needs " + parameter.meaning() + ", "
                        + parameter.allowed() + "."
                        + (others.isEmpty() ? "" : " It can also be found from " + others + "."));
    }

    private static boolean isStatistic(Parameter parameter) {
        return parameter.name().equals(Setting.STATISTIC);
    }
}
