package dev.bff.core;

import dev.bff.api.Conversion;
import dev.bff.api.Parameter;
import dev.bff.api.Provider;
import dev.bff.api.TestStatistic;
import dev.bff.core.internal.Names;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The names that one provider answers to, worked out once from its declarations. */
final class Vocabulary {
    private final List<Parameter> parameters = new ArrayList<>();
    private final Map<String, Integer> slots = new HashMap<>();
    private final List<Parameter> declared;
    private final List<Conversion> conversions;

    Vocabulary(Provider provider) {
        declared = List.copyOf(provider.parameters());
        if (provider instanceof TestStatistic test) {
            if (!test.statistic().name().equals(Setting.STATISTIC)) {
                throw new IllegalArgumentException("the statistic's parameter must be named " + Setting.STATISTIC);
            }
            conversions = List.copyOf(test.conversions());
            add(test.statistic());
        } else {
            conversions = List.of();
        }
        declared.forEach(this::add);
        conversions.forEach(conversion -> conversion.inputs().forEach(this::add));
    }

    private void add(Parameter parameter) {
        if (slots.putIfAbsent(Names.key(parameter.name()), parameters.size()) == null) {
            parameter.aliases().forEach(alias -> slots.putIfAbsent(Names.key(alias), parameters.size()));
            parameters.add(parameter);
        }
    }

    /** Returns every parameter. A test's statistic comes first. */
    List<Parameter> parameters() {
        return Collections.unmodifiableList(parameters);
    }

    List<Parameter> declared() {
        return declared;
    }

    List<Conversion> conversions() {
        return conversions;
    }

    Set<String> keys() {
        return slots.keySet();
    }

    /** Returns the position among {@link #parameters()} of the one that answers to this key, or −1. */
    int slot(String key) {
        return slots.getOrDefault(key, -1);
    }

    int slot(Parameter parameter) {
        int slot = 0;
        while (!parameters.get(slot).name().equals(parameter.name())) {
            slot++;
        }
        return slot;
    }
}
