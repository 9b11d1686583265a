"""A heat network: its model, table reader, sizing, flows, temperatures and pressure rules."""
