"""Moves messages from the outbox to their handlers, directly or through RabbitMQ."""
