package dev.bff.service;

import com.google.inject.Guice;
import com.google.inject.Inject;
import com.google.inject.ProvisionException;
import dev.bff.api.BuiltIn;
import dev.bff.api.InvalidInputException;
import dev.bff.api.Message;
import dev.bff.core.Bff;
import dev.bff.core.BffModule;
import dev.bff.core.Monitor;
import dev.bff.core.PluginException;
import dev.bff.core.internal.text.Names;
import dev.bff.report.Report;
import dev.bff.service.internal.commands.Shared;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import org.apiguardian.api.API;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Every command of one engine. It is immutable, and serves any number of threads.
 *
 * <pre>{@code
 * Request request = Request.of(Map.of("result", "t(28) = 3.05", "test", "t-two-sample", "nu", List.of(1, 9)));
 * Report report = Service.create().run("curve", request).report().orElseThrow();
 * }</pre>
 */
@API(status = API.Status.STABLE, since = "0.1.0")
public final class Service {
    private static final Logger LOG = LoggerFactory.getLogger(Service.class);

    private final Bff engine;
    private final List<Command> commands;
    private final Map<String, Signature> signatures;

    @Inject
    Service(Bff engine, Set<Command> commands) {
        this(engine, byName(commands), new ConcurrentHashMap<>());
    }

    private static List<Command> byName(Set<Command> commands) {
        var named = new LinkedHashMap<String, Command>();
        commands.forEach(command ->
                named.merge(command.name(), command, (first, second) -> second instanceof BuiltIn ? first : second));
        return List.copyOf(named.values());
    }

    private Service(Bff engine, List<Command> commands, Map<String, Signature> signatures) {
        this.engine = engine;
        this.commands = commands;
        this.signatures = signatures;
    }

    /** Returns the service with every provider on the class path. */
    public static Service create() {
        return create(BffModule.discovering());
    }

    /**
     * Returns the service of the engine that the module describes.
     *
     * @throws PluginException if the providers cannot be used together
     */
    public static Service create(BffModule module) {
        try {
            return Guice.createInjector(module, new ServiceModule()).getInstance(Service.class);
        } catch (ProvisionException e) {
            throw e.getCause() instanceof PluginException cause ? cause : e;
        }
    }

    /** Returns a copy that spreads long work over a host's threads, as {@link Bff#withExecutor} does. */
    public Service withExecutor(Executor executor, int threads) {
        return new Service(engine.withExecutor(executor, threads), commands, signatures);
    }

    /** Returns a copy that reports its progress to the monitor, and stops when the monitor says so. */
    public Service withMonitor(Monitor monitor) {
        return new Service(engine.withMonitor(monitor), commands, signatures);
    }

    /** Returns the engine. */
    public Bff engine() {
        return engine;
    }

    /** Returns the commands. */
    public List<Command> commands() {
        return commands;
    }

    /** Returns the command of this name, in which spacing and punctuation do not matter. */
    public Command command(String name) {
        return Names.choose("command", name, commands, Command::name);
    }

    /** Returns all that a command takes: its own inputs, and one for each parameter of each provider that it uses. */
    public List<Input> inputsOf(Command command) {
        return signature(command).inputs();
    }

    /** Returns the input of a command that has this name, or of which it is an alias. */
    public Optional<Input> inputOf(Command command, String name) {
        return signature(command).find(name);
    }

    private Signature signature(Command command) {
        return signatures.computeIfAbsent(command.name(), name -> new Signature(command, engine));
    }

    /**
     * Runs a command. Parts of a report are computed when they are first rendered, and may fail then.
     *
     * @throws InvalidInputException if the request is wrong or, where it sets {@code strict}, doubtful
     */
    public Result run(String name, Request request) {
        Command command = command(name);
        var call = new Call(engine, command, signature(command), request);
        LOG.debug("Running {} with {}", command.name(), request.values.keySet());
        Result result = command.run(call);
        List<Message> warnings =
                call.has("strict") ? result.report().map(Report::warnings).orElse(List.of()) : List.of();
        if (!warnings.isEmpty()) {
            throw Shared.strictFailure(warnings);
        }
        return result;
    }
}
