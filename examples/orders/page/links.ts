export const PLAIN_PAGE = '/api/orders/plain';

/** Each page's title and address. The address carries the locale, so that it needs no script to remember it. */
export function pageLinks(locale: string): { title: string; href: string }[] {
  return Object.entries({
    'Order desk': '/orders/',
    'Sign up': '/orders/sign-up.html',
    'Log in': '/orders/log-in.html',
    'Without JavaScript': PLAIN_PAGE,
  }).map(([title, path]) => ({ title, href: `${path}?locale=${locale}` }));
}
