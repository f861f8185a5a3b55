"""Sending JSON to the API."""


def post(client, route, body):
    return client.post(f"/api/v1/{route}", body, "application/json")
