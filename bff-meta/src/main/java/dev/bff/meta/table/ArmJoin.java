package dev.bff.meta.table;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import dev.bff.api.Code;
import dev.bff.api.InvalidInputException;
import dev.bff.api.Message;
import dev.bff.core.Bff;
import dev.bff.core.internal.text.Names;
import dev.bff.meta.internal.files.Line;
import dev.bff.meta.internal.names.ColumnName;
import dev.bff.meta.internal.names.Role;
import dev.bff.meta.internal.names.Topic;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns a table with a row for each arm into one with a row for each comparison of an arm with its study's control. */
final class ArmJoin {
    private final Header header;
    private final TableOptions.Arms arms;

    /** For each column that describes one arm, its names for the first group and the second. */
    private final Map<Integer, List<String>> perArm = new LinkedHashMap<>();

    ArmJoin(Header header, TableOptions options, TableOptions.Arms arms, Bff engine) {
        this.header = header;
        this.arms = arms;
        Set<Integer> free = Set.copyOf(header.free());
        Multiset<Role> bareRoles = HashMultiset.create(free.stream()
                .map(header::name)
                .filter(name -> name.owner().isEmpty())
                .map(ColumnName::role)
                .toList());
        var mapped = new HashMap<Integer, String>();
        options.choices.columns.forEach((input, column) -> mapped.put(header.column(column), Names.key(input)));
        for (int i = 0; i < header.names().size(); i++) {
            String key = mapped.getOrDefault(i, Names.key(header.names().get(i)));
            // metafor puts the group's number before the i, as in n1i.
            List<String> names = key.endsWith("i") && key.length() <= 3
                    ? List.of(key.replaceFirst("i$", "1i"), key.replaceFirst("i$", "2i"))
                    : List.of(key + 1, key + 2);
            // Otherwise its words may tell, as those of "deaths" and "randomized" do.
            ColumnName understood = header.name(i);
            if (!mapped.containsKey(i)
                    && !names.stream().allMatch(engine::recognizes)
                    && understood.couldBeOutcome()
                    && understood.owner().isEmpty()
                    && understood.group() == 0
                    && bareRoles.count(understood.role()) == 1) {
                names = List.of(understood.role().input() + 1, understood.role().input() + 2);
            }
            if (names.stream().allMatch(engine::recognizes) && free.contains(i)) {
                perArm.put(i, names);
            }
        }
        if (header.label() < 0 || perArm.isEmpty()) {
            throw InvalidInputException.of(
                    Code.UNREADABLE_TABLE,
                    "arm",
                    "To join arms, the table needs a column that names the study, and columns such as n,"
                            + " events, mean and sd: name them with {{column}}, as in study=NAME or events=NAME.");
        }
    }

    /** Returns a warning if the arms that are compared with the control are not all one treatment. */
    Optional<Message> unlikeArms(List<Line> lines) {
        int column = header.column(arms.column());
        List<String> treatments = lines.stream()
                .map(line -> line.cell(column).strip())
                .filter(cell -> !RowFilter.same(cell, arms.control()))
                .collect(Collectors.toCollection(() -> new TreeSet<>(String.CASE_INSENSITIVE_ORDER)))
                .stream()
                .toList();
        return treatments.size() < 2
                ? Optional.empty()
                : Optional.of(Message.of(
                                Code.UNLIKE_COMPARISONS,
                                "The control is compared with " + treatments.size() + " different arms, such as "
                                        + treatments.get(0) + " and " + treatments.get(1)
                                        + ". To pool one treatment at a time, give {{where}} "
                                        + Names.forShell(arms.column() + "=" + treatments.get(0) + "|" + arms.control())
                                        + ".")
                        .about("where")
                        .inColumn(arms.column()));
    }

    /** Returns the columns that were split in two. */
    Set<String> joinedColumns() {
        return perArm.keySet().stream().map(header.names()::get).collect(Collectors.toSet());
    }

    List<String> names() {
        var names = new ArrayList<>(header.names());
        perArm.forEach((position, pair) -> {
            names.set(position, pair.get(0));
            names.add(pair.get(1));
        });
        return names;
    }

    /** A study that lacks its control, or has nothing else, keeps a row with that group empty, and fails like any such row. */
    List<Line> join(List<Line> lines) {
        int armColumn = header.column(arms.column());
        int year = IntStream.range(0, header.names().size())
                .filter(column -> Topic.YEAR.isOf(header.names().get(column)))
                .findFirst()
                .orElse(-1);
        Predicate<Line> isControl = line -> RowFilter.same(line.cell(armColumn), arms.control());
        if (lines.stream().noneMatch(isControl)) {
            throw Names.unknown(
                    "control",
                    arms.control(),
                    lines.stream()
                            .map(line -> line.cell(armColumn))
                            .distinct()
                            .limit(30)
                            .toList());
        }
        var studies = new LinkedHashMap<List<String>, List<Line>>();
        lines.forEach(line -> studies.computeIfAbsent(
                        List.of(line.cell(header.label()).strip(), line.cell(year)), key -> new ArrayList<>())
                .add(line));
        var joined = new ArrayList<Line>();
        for (List<Line> study : studies.values()) {
            List<Line> controls = study.stream().filter(isControl).toList();
            if (controls.size() > 1) {
                throw InvalidInputException.of(Message.of(
                                Code.UNREADABLE_TABLE,
                                "The study has a second control arm, after that on line "
                                        + controls.get(0).number()
                                        + ": choose one outcome with {{where}}, or name the column of studies with {{column}} study=NAME.")
                        .about("arm")
                        .onLine(controls.get(1).number()));
            }
            Line control = controls.isEmpty() ? null : controls.get(0);
            study.stream()
                    .filter(line -> study.size() == 1 || !isControl.test(line))
                    .forEach(line -> joined.add(pair(line, isControl.test(line), control)));
        }
        return joined;
    }

    private Line pair(Line arm, boolean isControl, @Nullable Line control) {
        if (arm.width() > header.names().size()) {
            throw InvalidInputException.of(Message.of(
                            Code.UNREADABLE_ROW,
                            "The row has more cells than the header: put quotes around any cell with the delimiter in it.")
                    .onLine(arm.number()));
        }
        var cells = new ArrayList<String>();
        IntStream.range(0, header.names().size())
                .forEach(i -> cells.add(isControl && perArm.containsKey(i) ? "" : arm.cell(i)));
        var numeric = new HashSet<>(arm.numeric());
        for (int position : perArm.keySet()) {
            if (control != null && control.numeric().contains(position)) {
                numeric.add(cells.size());
            }
            cells.add(control == null ? "" : control.cell(position));
        }
        return new Line(
                arm.number(),
                cells,
                numeric,
                Stream.concat(arm.doubts().stream(), control == null ? Stream.empty() : control.doubts().stream())
                        .toList());
    }
}
