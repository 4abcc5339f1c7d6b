package dev.bff.server;

import com.google.common.base.Throwables;
import com.google.common.net.InetAddresses;
import dev.bff.api.Code;
import dev.bff.api.InvalidInputException;
import dev.bff.core.internal.text.Names;
import dev.bff.service.Service;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.Optional;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.server.handler.GracefulHandler;
import org.eclipse.jetty.util.thread.QueuedThreadPool;
import org.slf4j.LoggerFactory;

/** The running server. */
public final class WebServer implements AutoCloseable {
    /**
     * Where it listens, and how much it does at once.
     *
     * @param timeout the longest that a request may wait and compute
     * @param workers the long requests that are computed at once
     * @param publicAddress where a proxy offers it, such as {@code https://bff.example.org}
     */
    public record Settings(
            String host,
            int port,
            Optional<String> token,
            Duration timeout,
            int workers,
            Optional<String> publicAddress) {
        /** Creates the settings of a server that has no proxy. */
        public Settings(String host, int port, Optional<String> token, Duration timeout, int workers) {
            this(host, port, token, timeout, workers, Optional.empty());
        }
    }

    private static final int SHORTEST_TOKEN = 8;

    private final Server jetty;
    private final String address;

    private WebServer(Server jetty, String address) {
        this.jetty = jetty;
        this.address = address;
    }

    /**
     * Starts it.
     *
     * @throws InvalidInputException if it may not or cannot listen there
     */
    public static WebServer start(Service service, Settings settings) {
        InetAddress host = resolve(settings);
        Optional<PublicAddress> published = settings.publicAddress.map(PublicAddress::parse);
        published.filter(address -> !address.isLoopback()).ifPresent(address -> requireToken(settings, address.host()));
        var threads = new QueuedThreadPool(settings.workers + Admission.QUEUE + 24, 4, 10_000);
        threads.setName("bff-http");
        var jetty = new Server(threads);
        var http = new HttpConfiguration();
        http.setSendServerVersion(false);
        var connector = new ServerConnector(jetty, 1, 1, new HttpConnectionFactory(http));
        connector.setHost(host.getHostAddress());
        connector.setPort(settings.port);
        connector.setAcceptQueueSize(256);
        connector.setIdleTimeout(10_000);
        jetty.addConnector(connector);
        jetty.setHandler(new GracefulHandler(new Routes(service, new Gate(host, settings.token, published), settings)));
        jetty.setErrorHandler((request, response, callback) -> {
            Reply.refusal(
                            response.getStatus(),
                            Code.BAD_REQUEST,
                            "The request is not HTTP that this server takes, or the server is stopping.")
                    .send(response, callback);
            return true;
        });
        jetty.setStopTimeout(settings.timeout.toMillis() + 2000);
        try {
            connector.open();
            jetty.start();
        } catch (Exception e) {
            throw InvalidInputException.of(
                    Code.CANNOT_LISTEN,
                    "port",
                    "The server cannot listen on " + settings.host + ", port " + settings.port + " ("
                            + Throwables.getRootCause(e).getMessage()
                            + "): choose another {{port}}, or 0 for any that is free.");
        }
        return new WebServer(jetty, "http://" + InetAddresses.toUriString(host) + ":" + connector.getLocalPort());
    }

    private static InetAddress resolve(Settings settings) {
        try {
            InetAddress host = InetAddress.getByName(settings.host);
            if (!host.isLoopbackAddress()) {
                requireToken(settings, settings.host);
            }
            return host;
        } catch (UnknownHostException e) {
            throw InvalidInputException.of(
                    Code.UNKNOWN_NAME,
                    "host",
                    "Unknown host " + Names.quote(settings.host)
                            + ": give an address of this machine, such as 127.0.0.1.");
        }
    }

    private static void requireToken(Settings settings, String reachable) {
        if (settings.token.filter(token -> token.length() >= SHORTEST_TOKEN).isEmpty()) {
            throw InvalidInputException.of(
                    Code.MISSING_INPUT,
                    "token",
                    "Other machines can reach " + reachable + ", so it needs a {{token}} of at least " + SHORTEST_TOKEN
                            + " characters, or BFF_TOKEN.");
        }
    }

    /** Returns its address, such as {@code http://127.0.0.1:8080}. */
    public String address() {
        return address;
    }

    /** Waits until it has stopped. */
    public void join() {
        try {
            jetty.join();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** Takes no more requests, lets the running ones finish, and stops. */
    @Override
    public void close() {
        try {
            jetty.stop();
        } catch (Exception e) {
            LoggerFactory.getLogger(WebServer.class).warn("The server stopped before every request was answered.");
        }
    }
}
