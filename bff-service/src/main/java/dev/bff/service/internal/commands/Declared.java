package dev.bff.service.internal.commands;

import dev.bff.api.BuiltIn;
import dev.bff.core.Bff;
import dev.bff.service.Command;
import dev.bff.service.Input;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** A built-in command, with the declarations that never change. */
abstract class Declared implements Command, BuiltIn {
    private final String name;
    private final String summary;
    private final Set<Trait> traits;

    /** A trait brings those that it builds on: data need a model, and a table that is needed, or has observations, is one that can be read. */
    Declared(String name, String summary, Trait... traits) {
        this.name = name;
        this.summary = summary;
        var all = new HashSet<>(List.of(traits));
        if (all.contains(Trait.DATA)) {
            all.add(Trait.MODEL);
        }
        if (all.contains(Trait.NEEDS_TABLE) || all.contains(Trait.OBSERVATIONS)) {
            all.add(Trait.TABLE);
        }
        this.traits = Set.copyOf(all);
    }

    @Override
    public final String name() {
        return name;
    }

    @Override
    public final String summary() {
        return summary;
    }

    @Override
    public final Set<Trait> traits() {
        return traits;
    }

    /** Returns the command's own inputs, and then those that its traits imply. */
    final List<Input> with(Bff engine, Input... own) {
        var inputs = new ArrayList<>(List.of(own));
        inputs.addAll(traits.contains(Trait.MODEL) ? Shared.model(engine) : List.of());
        inputs.addAll(traits.contains(Trait.DATA) ? List.of(Shared.RESULT) : List.of());
        inputs.addAll(
                !traits.contains(Trait.TABLE)
                        ? List.of()
                        : traits.contains(Trait.OBSERVATIONS) ? Observations.INPUTS : Tables.INPUTS);
        return inputs;
    }

    /** Returns the same, and then the inputs that choose H0 and the integrator. */
    final List<Input> withNullsAndIntegration(Bff engine, Input... own) {
        return joined(with(engine, own), Shared.NULLS, Shared.integration(engine));
    }

    @SafeVarargs
    static List<Input> joined(List<Input>... groups) {
        var inputs = new ArrayList<Input>();
        for (List<Input> group : groups) {
            inputs.addAll(group);
        }
        return inputs;
    }
}
