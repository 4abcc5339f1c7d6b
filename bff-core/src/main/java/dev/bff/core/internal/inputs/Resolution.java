package dev.bff.core.internal.inputs;

import dev.bff.api.Code;
import dev.bff.api.Conversion;
import dev.bff.api.InvalidInputException;
import dev.bff.api.Message;
import dev.bff.api.Parameter;
import dev.bff.api.Restatement;
import dev.bff.api.Values;
import dev.bff.core.Reading;
import dev.bff.core.internal.providers.Guard;
import dev.bff.core.internal.providers.Reserved;
import dev.bff.core.internal.providers.Vocabulary;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Turns named values into one provider's checked values: conversions for what is missing, then checks of the rest. */
public final class Resolution {
    private final Derivation derivation;
    private final Values values;
    private final List<Parameter> checked;

    private Resolution(Derivation derivation, Values values, List<Parameter> checked) {
        this.derivation = derivation;
        this.values = values;
        this.checked = checked;
    }

    /**
     * Resolves a provider's declared parameters.
     *
     * @throws InvalidInputException the first fault, with any others suppressed in it
     */
    public static Resolution ofParameters(Vocabulary vocabulary, Inputs inputs, Values premises) {
        var derivation = new Derivation(Match.of(vocabulary, inputs, premises, true), false);
        return new Resolution(derivation, derivation.valuesOrThrow(), List.of());
    }

    /**
     * Resolves a test's parameters and its statistic. If the fallback names lead to a fault and the firm ones alone do
     * not, the fault is only a warning.
     *
     * @param trial what else must accept the values
     */
    public static Resolution ofResult(Vocabulary vocabulary, Inputs inputs, Values premises, Consumer<Values> trial) {
        Match all = Match.of(vocabulary, inputs, premises, true);
        Derivation plain = all.usesFallbacks() ? derive(Match.of(vocabulary, inputs, premises, false)) : null;
        Match match = plain == null ? all : yieldingTo(plain, all);
        Derivation derivation = derive(match);
        try {
            Values derived = derivation.valuesOrThrow();
            if (match.usesFallbacks()) {
                trial.accept(derived);
            }
        } catch (InvalidInputException fault) {
            if (plain == null || !match.usesFallbacks() || plain.hasFaults()) {
                throw fault;
            }
            trial.accept(plain.valuesOrThrow());
            Message doubt = Message.of(Code.INPUT_NOT_USED, fault.message().template())
                    .followedBy("The result was read without it.");
            return checked(
                    plain,
                    plain.valuesOrThrow()
                            .warning(fault.input().map(doubt::about).orElse(doubt)));
        }
        return checked(derivation, derivation.valuesOrThrow());
    }

    /** Where the firm names settle the result with nothing assumed, a fallback name replaces no value that they imply. */
    private static Match yieldingTo(Derivation plain, Match all) {
        if (!plain.isExact() || !plain.unknownDirections().isEmpty()) {
            return all;
        }
        Match match = all;
        for (Parameter parameter : all.vocabulary().parameters()) {
            Entry entry = all.of(parameter);
            boolean implied =
                    plain.valuesOrThrow().has(parameter) && plain.match().of(parameter) == null;
            match = implied && entry != null && !all.isFirm(entry) ? match.with(parameter, null) : match;
        }
        return match;
    }

    /** A value from an older layer, such as an option, gives way to one that a newer layer implies. */
    private static Derivation derive(Match given) {
        Match match = given;
        for (Conversion conversion : given.vocabulary().conversions()) {
            Entry lead = conversion.needs().isEmpty()
                    ? null
                    : given.of(conversion.needs().get(0));
            for (Parameter target : lead == null ? List.<Parameter>of() : conversion.gives()) {
                Entry older = match.of(target);
                if (lead != null
                        && older != null
                        && older.layer() < lead.layer()
                        && conversion.needs().stream().allMatch(need -> given.of(need) != null)) {
                    Match without = match.with(target, null);
                    // A size that must be assumed is worth less than one that was stated.
                    match = !target.isCount() || new Derivation(without, true).isExact() ? without : match;
                }
            }
        }
        return new Derivation(match, true);
    }

    private static Resolution checked(Derivation derivation, Values derived) {
        Match match = derivation.match();
        var checked = new ArrayList<Parameter>();
        Values values = derived;
        for (Restatement restatement : match.vocabulary().restatements()) {
            if (match.of(restatement.stated()) != null) {
                values = new CrossCheck(restatement, derivation).apply(values, checked);
            }
        }
        for (Conversion review : match.vocabulary().reviews()) {
            values = reviewed(review, match, values, checked);
        }
        return new Resolution(derivation, values, checked);
    }

    private static Values reviewed(Conversion review, Match match, Values before, List<Parameter> checked) {
        for (Parameter need : review.needs()) {
            if (!before.has(need) && match.of(need) == null) {
                return before;
            }
        }
        Values values = before;
        for (Parameter parameter : review.inputs()) {
            Entry entry = match.of(parameter);
            try {
                values = entry == null || values.has(parameter) ? values : entry.addTo(values, parameter);
                checked.add(parameter);
            } catch (InvalidInputException e) {
                // A stated choice, such as a direction, must not be dropped in silence. A stray number may be.
                return parameter.choices().isEmpty()
                        ? before
                        : before.warning(Message.of(
                                        Code.INPUT_NOT_USED, e.message().template())
                                .followedBy("It was not used: reword it, or leave it out with {{ignore_column}}.")
                                .about(e.input().orElse(parameter.name())));
            }
        }
        Values complete = values;
        return new Guard(match.vocabulary().provider()).call("reviewing its inputs", () -> review.apply(complete));
    }

    public Values values() {
        return values;
    }

    /** Returns the inputs that would have settled the statistic's sign, and were not given. */
    public List<Parameter> unknownDirections() {
        return derivation.unknownDirections();
    }

    /** Tells whether the statistic was given under that very name, which says nothing of its kind. */
    public boolean hasUnnamedStatistic() {
        Entry entry = derivation
                .match()
                .of(derivation.match().vocabulary().parameters().get(0));
        return entry != null && entry.key().equals(Reserved.STATISTIC);
    }

    /** Returns what became of each name that was read. */
    public List<Reading> readings() {
        var readings = new ArrayList<Reading>();
        for (Parameter parameter : derivation.match().vocabulary().parameters()) {
            Entry entry = derivation.match().of(parameter);
            boolean used = derivation.hasRead(parameter)
                    || (values.has(parameter) && !parameter.choices().isEmpty());
            if (entry != null
                    && (used || checked.stream().anyMatch(other -> other.name().equals(parameter.name())))) {
                readings.add(new Reading(entry.source(), parameter.name(), !used));
            }
        }
        return readings;
    }
}
