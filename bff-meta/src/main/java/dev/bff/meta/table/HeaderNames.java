package dev.bff.meta.table;

import dev.bff.api.Provider;
import dev.bff.core.Bff;
import dev.bff.core.internal.providers.Reserved;
import dev.bff.core.internal.text.Names;
import dev.bff.meta.internal.files.HeaderJudge;
import dev.bff.meta.internal.names.ColumnName;
import dev.bff.meta.internal.names.Role;
import java.util.HashSet;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The names by which a line is known to be a table's header. */
final class HeaderNames {
    /** What may be a column's name, as against a title or a whole line that was split at the wrong delimiter. */
    private static final Pattern SHORT_NAME = Pattern.compile("(?!.*\\d\\.\\d)[^,;|\\t]{1,40}");

    private HeaderNames() {}

    /** Returns the judge that knows an engine's names, those that the user has mapped, and those whose words tell. */
    static HeaderJudge judge(Bff engine, TableOptions options) {
        Set<String> mapped =
                options.choices.columns.values().stream().map(Names::key).collect(Collectors.toSet());
        var firm = new HashSet<>(mapped);
        Reserved.SETTINGS.forEach(setting -> firm.add(Names.key(setting)));
        Stream.<Provider>concat(engine.tests().stream().filter(test -> !test.isFallback()), engine.priors().stream())
                .flatMap(provider -> engine.inputsOf(provider).stream())
                .filter(parameter -> !parameter.isFallback())
                .flatMap(parameter -> Stream.concat(Stream.of(parameter.name()), parameter.aliases().stream()))
                .forEach(name -> firm.add(Names.key(name)));
        return new HeaderJudge(
                name -> firm.contains(Names.key(name)),
                name -> mapped.contains(Names.key(name))
                        || engine.readsColumn(name)
                        || (SHORT_NAME.matcher(name).matches() && hasKnownWords(ColumnName.of(name))));
    }

    static boolean hasKnownWords(ColumnName name) {
        Role role = name.role();
        boolean isResult = role.isUncertainty() || role == Role.EFFECT || role == Role.O_MINUS_E;
        return name.owner().size() <= 2
                && (isResult
                        || name.group() > 0
                        || name.hasAny("sd")
                        || (role.isOfAGroup() && name.owner().isEmpty()));
    }
}
