package dev.bff.core.internal.inputs;

import dev.bff.api.Code;
import dev.bff.api.InvalidInputException;
import dev.bff.api.Pooling;
import dev.bff.api.Provider;
import dev.bff.core.DecimalMark;
import dev.bff.core.Setting;
import dev.bff.core.internal.providers.Guard;
import dev.bff.core.internal.providers.Vocabulary;
import dev.bff.core.internal.text.Choice;
import dev.bff.core.internal.text.Names;
import java.util.ArrayDeque;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Named values that are not yet tied to a provider, newest first.
 *
 * <p>Values set together form a layer. A newer layer overrides an older one, as a filled cell overrides an option,
 * while two names for one parameter within a layer must agree.
 */
public record Inputs(@Nullable Entry newest, int layers, boolean testYields) {
    /** The keys of the settings that name a provider, which may carry values of its own. */
    private static final Set<String> OWNERS =
            Set.of(Setting.TEST, Setting.PRIOR, Setting.INTEGRATOR, Names.key(Setting.NULL_PRIOR));

    public static final Inputs NONE = new Inputs(null, 0, false);

    /** Returns a copy in which the test that is named so far gives way to a later printed result of another kind. */
    public Inputs withYieldingTest() {
        return new Inputs(newest, layers, true);
    }

    public Inputs with(Map<String, ?> values, DecimalMark mark) {
        Entry top = newest;
        for (Map.Entry<String, ?> value : values.entrySet()) {
            String name = value.getKey();
            Object given = value.getValue();
            if (given == null) {
                throw InvalidInputException.of(
                        Code.MISSING_INPUT,
                        name,
                        name + " has the value null: give a number or a text, or leave it out.");
            }
            String key = Names.key(name);
            if (given instanceof String text
                    && text.indexOf('=') > 0
                    && text.indexOf(':') > 0
                    && OWNERS.contains(key)) {
                Choice choice = Choice.of(name, text);
                top = new Inputs(top, layers, testYields).withOwn(key, choice.values()).newest;
                given = choice.id();
            }
            top = new Entry(
                    name,
                    key,
                    given instanceof Number number ? (Object) number.doubleValue() : given,
                    mark,
                    layers,
                    top);
            if (key.equals(Setting.RESULT)) {
                for (Map.Entry<String, String> part :
                        PrintedResult.parse(given.toString()).values().entrySet()) {
                    top = new Entry(name, Names.key(part.getKey()), part.getValue(), mark, layers, top);
                }
            }
        }
        return new Inputs(top, layers + 1, testYields);
    }

    /** Returns a copy with values that one provider alone can see. Their keys have a colon, which no name's key has. */
    public Inputs withOwn(String owner, Map<String, ?> values) {
        Entry top = newest;
        for (Entry entry = NONE.with(values, DecimalMark.UNKNOWN).newest; entry != null; entry = entry.older()) {
            top = new Entry(entry.source(), owner + ":" + entry.key(), entry.value(), entry.mark(), layers, top);
        }
        return new Inputs(top, layers + 1, testYields);
    }

    /**
     * Returns the values as a provider sees them: its owner's over all others.
     *
     * @param owner the key of the setting that names it or, for a pooling, the provider's {@linkplain #ownerOf own}
     */
    public Inputs seenBy(String owner, Vocabulary vocabulary) {
        Entry top = newest;
        for (Entry entry = newest; entry != null; entry = entry.older()) {
            if (entry.key().startsWith(owner) && entry.key().startsWith(":", owner.length())) {
                String key = entry.key().substring(owner.length() + 1);
                if (vocabulary.slot(key) < 0
                        && Objects.requireNonNullElse(find(owner), entry).layer() == entry.layer()) {
                    Provider provider = vocabulary.provider();
                    throw InvalidInputException.of(
                            Code.UNKNOWN_NAME,
                            entry.source(),
                            "The " + Guard.kind(provider) + " " + provider.id() + " does not take "
                                    + Names.quote(entry.source()) + ": its parameters are " + provider.parameters()
                                    + ".");
                }
                boolean overridden = new Inputs(top, layers, testYields).has(key, layers);
                top = overridden ? top : new Entry(entry.source(), key, entry.value(), entry.mark(), layers, top);
            }
        }
        return top == null || top.layer() < layers ? this : new Inputs(top, layers + 1, testYields);
    }

    /** Returns the owner of a provider's own values. */
    public static String ownerOf(Provider provider) {
        return provider instanceof Pooling ? "pooling " + provider.id() : Guard.kind(provider);
    }

    public @Nullable Entry find(String key) {
        Entry entry = newest;
        while (entry != null && !entry.key().equals(key)) {
            entry = entry.older();
        }
        return entry;
    }

    public @Nullable String text(String key) {
        Entry entry = find(key);
        return entry == null ? null : entry.text();
    }

    /** Tells whether a layer has this key. */
    boolean has(String key, int layer) {
        for (Entry entry = newest; entry != null; entry = entry.older()) {
            if (entry.layer() == layer && entry.key().equals(key)) {
                return true;
            }
        }
        return false;
    }

    public Set<String> keys() {
        var keys = new TreeSet<String>();
        for (Entry entry = newest; entry != null; entry = entry.older()) {
            keys.add(entry.key());
        }
        return keys;
    }

    /** Returns a copy without the values under these keys. */
    public Inputs without(Set<String> keys) {
        if (keys.isEmpty()) {
            return this;
        }
        var kept = new ArrayDeque<Entry>();
        for (Entry entry = newest; entry != null; entry = entry.older()) {
            if (!keys.contains(entry.key())) {
                kept.push(entry);
            }
        }
        Entry top = null;
        for (Entry entry : kept) {
            top = new Entry(entry.source(), entry.key(), entry.value(), entry.mark(), entry.layer(), top);
        }
        return new Inputs(top, layers, testYields);
    }
}
