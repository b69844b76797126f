import { BlockList, isIP } from 'node:net';
import type { Request, RequestHandler } from 'express';
import { GrauntError } from '../actuarial/errors';
import type { Tokens } from '../services/tokens';
import { factsOf } from './request-log';

const LOOPBACK = new BlockList();
LOOPBACK.addSubnet('127.0.0.0', 8);
LOOPBACK.addAddress('::1', 'ipv6');

const FOREIGN_HOST = 'Until a token exists, the Host must be localhost or 127.0.0.1. See graunt token create.';
const FOREIGN_PAGE = 'Pages of other origins may not use this server. List their Origin in GRAUNT_ALLOWED_ORIGINS.';

/** The headers by which a proxy shows that it has passed a request on. */
const FORWARDING =
  /^(forwarded|via|x-forwarded-.*|x-original-forwarded-for|x-real-ip|(x|true)-client-ip|cf-connecting-ip)$/;

export function isLoopback(host: string): boolean {
  if (host === '127.0.0.1' || host.toLowerCase() === 'localhost') return true;
  const address = host.replace(/^\[(.*)\]$/, '$1');
  return isIP(address) !== 0 && LOOPBACK.check(address, isIP(address) === 4 ? 'ipv4' : 'ipv6');
}

export interface AccessSettings {
  readonly host: string;
  /** Of people's own dashboards, such as https://dash.example.com. */
  readonly allowedOrigins: readonly string[];
  /** Even on loopback, and even while no token exists. */
  readonly requireToken?: boolean;
}

/**
 * Without tokens, whoever reaches the port may do anything, so only this machine's own programs must reach it.
 * With them, a page elsewhere gains nothing by reaching it: a browser never sends a bearer token of its own accord.
 */
export class Access {
  constructor(
    private readonly tokens: Tokens,
    private readonly settings: AccessSettings,
  ) {}

  /** For every route. A foreign Host is a page that has pointed its own name at this machine. */
  readonly checkSource: RequestHandler = async (request, _response, next) => {
    const { host = '', origin } = request.headers;
    const isOwnHost = isLoopback(host.replace(/:\d*$/, ''));
    const isOwnOrigin =
      origin === undefined || origin === `http://${host}` || this.settings.allowedOrigins.includes(origin);
    if (!(isOwnHost && isOwnOrigin) && (await this.isOpen(request))) {
      throw new GrauntError('FORBIDDEN', isOwnHost ? FOREIGN_PAGE : FOREIGN_HOST);
    }
    next();
  };

  /** For the routes that hold data. */
  readonly checkCaller: RequestHandler = async (request, response, next) => {
    if (await this.isOpen(request)) checkSite(request);
    else {
      const secret = /^Bearer +(\S+)$/i.exec(request.headers.authorization ?? '')?.[1];
      const caller = secret === undefined ? undefined : await this.tokens.identify(secret);
      if (!caller) {
        response.setHeader('www-authenticate', 'Bearer');
        const problem =
          secret === undefined ? 'This server needs a token' : 'The token is unknown, or has been revoked';
        throw new GrauntError('UNAUTHENTICATED', `${problem}. Send one as "Authorization: Bearer TOKEN".`);
      }
      factsOf(response).caller = caller;
    }
    response.setHeader('cache-control', 'no-store');
    next();
  };

  /** Revoking the last token opens a server only to this machine's own programs, and not to a proxy's clients. */
  private async isOpen({ headers }: Request): Promise<boolean> {
    const { host, requireToken } = this.settings;
    if (requireToken || !isLoopback(host)) return false;
    const isForwarded = Object.keys(headers).some((name) => FORWARDING.test(name));
    return !(await (isForwarded ? this.tokens.haveExisted() : this.tokens.exist()));
  }
}

/** A browser sends no Origin for an image or a link, but does say where the request came from. */
function checkSite({ headers: { origin, 'sec-fetch-site': site } }: Request): void {
  if (origin === undefined && (site === 'cross-site' || site === 'same-site'))
    throw new GrauntError('FORBIDDEN', FOREIGN_PAGE);
}
