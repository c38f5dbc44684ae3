# From the repository's root: docker build --platform linux/amd64 -f deploy/Dockerfile -t mianownik:0.1.0 .
# Morfeusz has no wheel for Linux on ARM.
# The full image has a C compiler, with which the install compiles the engine's busiest modules.
FROM python:3.11-bookworm AS build
WORKDIR /source
COPY . .
# The environment has no pip of its own, and of wordfreq's large lists it keeps only the Polish and the English.
RUN python -m venv --without-pip /opt/mianownik \
    && python -m pip --python /opt/mianownik/bin/python install --no-cache-dir --constraint requirements.lock . \
    && find /opt/mianownik -path '*/wordfreq/data/*' -type f ! -name 'small_*' ! -name '*_pl.*' ! -name '*_en.*' -delete \
    && /opt/mianownik/bin/mianownik prepare \
    && /opt/mianownik/bin/mianownik extract config/samples --top 1

FROM python:3.11-slim-bookworm
COPY --from=build /opt/mianownik /opt/mianownik
ENV PATH=/opt/mianownik/bin:$PATH PYTHONDONTWRITEBYTECODE=1 PYTHONUNBUFFERED=1
USER 10001:10001
ENTRYPOINT ["mianownik"]
CMD ["worker", "all"]
