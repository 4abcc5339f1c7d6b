package dev.bff.core.internal.inputs;

import dev.bff.api.Code;
import dev.bff.api.InvalidInputException;
import dev.bff.api.Parameter;
import dev.bff.api.Values;
import dev.bff.core.internal.providers.Vocabulary;
import org.jspecify.annotations.Nullable;

/** The entry that gives each of one provider's parameters. */
final class Match {
    private final Vocabulary vocabulary;
    private final Inputs inputs;
    private final @Nullable Entry[] entries;

    /** The values that hold before any entry is read. */
    final Values premises;

    private Match(Vocabulary vocabulary, Inputs inputs, Values premises, @Nullable Entry[] entries) {
        this.premises = premises;
        this.vocabulary = vocabulary;
        this.inputs = inputs;
        this.entries = entries;
    }

    /** Takes the newest entry for each parameter. Within a layer, a firm name beats a fallback. */
    static Match of(Vocabulary vocabulary, Inputs inputs, Values premises, boolean withFallbacks) {
        var match = new Match(
                vocabulary, inputs, premises, new Entry[vocabulary.parameters().size()]);
        for (Entry entry = inputs.newest(); entry != null; entry = entry.older()) {
            int slot = match.slot(entry);
            if (slot >= 0 && (withFallbacks || match.isFirm(entry))) {
                Entry known = match.entries[slot];
                if (known == null || (known.layer() == entry.layer() && !match.isFirm(known) && match.isFirm(entry))) {
                    match.entries[slot] = entry;
                }
            }
        }
        return match;
    }

    private int slot(Entry entry) {
        return vocabulary.slot(entry.key(), key -> inputs.has(key, entry.layer()));
    }

    boolean isFirm(Entry entry) {
        return vocabulary.firmSlot(entry.key(), key -> inputs.has(key, entry.layer())) >= 0;
    }

    Vocabulary vocabulary() {
        return vocabulary;
    }

    @Nullable
    Entry of(Parameter parameter) {
        return entries[vocabulary.slot(parameter)];
    }

    boolean usesFallbacks() {
        for (Entry entry : entries) {
            if (entry != null && !vocabulary.isFirm(entry.key())) {
                return true;
            }
        }
        return false;
    }

    /** Returns a copy in which a parameter has another entry, or none. */
    Match with(Parameter parameter, @Nullable Entry entry) {
        var copy = new Match(vocabulary, inputs, premises, entries.clone());
        copy.entries[vocabulary.slot(parameter)] = entry;
        return copy;
    }

    /** Adds an entry to some values, and refuses it if another name of the same rank for the parameter in its layer disagrees. */
    Values read(Values before, Parameter parameter, Entry entry) {
        Values after = entry.addTo(before, parameter);
        int slot = vocabulary.slot(parameter);
        for (Entry twin = entry.older(); twin != null && twin.layer() == entry.layer(); twin = twin.older()) {
            if (slot(twin) == slot
                    && isFirm(twin) == isFirm(entry)
                    && !twin.addTo(before, parameter).find(parameter).equals(after.find(parameter))) {
                throw InvalidInputException.of(
                        Code.CONFLICTING_INPUTS,
                        entry.source(),
                        twin.source().strip() + " gives " + parameter.name() + " = " + twin.text() + ", but "
                                + entry.source().strip() + " gives " + entry.text()
                                + ": correct one, or leave one out (a column, with {{ignore_column}}).");
            }
        }
        return after;
    }

    /** Returns a sentence for each name that was passed over because of its neighbours. */
    String passedOver() {
        var sentences = new StringBuilder();
        for (Entry entry = inputs.newest(); entry != null; entry = entry.older()) {
            int layer = entry.layer();
            Parameter.Exclusion exclusion = vocabulary.exclusion(entry.key(), key -> inputs.has(key, layer));
            if (exclusion != null) {
                sentences
                        .append(" Beside ")
                        .append(exclusion.neighbours().get(0))
                        .append(", ")
                        .append(exclusion.name())
                        .append(" is ")
                        .append(exclusion.reason())
                        .append('.');
            }
        }
        return sentences.toString();
    }
}
